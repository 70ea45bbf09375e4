using FullTruckload.Sim.Experiments.Charts;

namespace FullTruckload.Sim.Experiments.Pages;

internal static class PolicyStyles
{
    /// <summary>A solid line in each result's policy's colour. Several of one policy get ever darker shades.</summary>
    public static SeriesStyle[] Of(IEnumerable<SimulationResult> results)
    {
        int[] colours = [.. results.Select(result => Palette.ColourOf(result.Scenario.Policy.Name))];
        return
        [
            .. colours.Select((colour, i) => new SeriesStyle(colour, Marker: null, Dash: 0)
            {
                Shade = Palette.ShadeOfPolicy(
                    colour, colours.AsSpan(0, i).Count(colour), colours.AsSpan().Count(colour)),
            }),
        ];
    }
}
