using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Policies and trucks in order of cost, and which of them is cheapest in words.</summary>
internal static class RankedTable
{
    /// <summary>Nothing, unless several were compared and costs decided their levels, settings or trucks.</summary>
    public static Block[] Of(PlanStudy study)
    {
        Outcome[] ranked = [.. study.Outcomes.OrderBy(each => each.Ranking?.Rank)];
        bool isByCost = study.ComparesTrucks || ranked[0].Scenario is { Choose: true } or { Objective: Objective.Cost };
        if (ranked[0].Ranking is null || !isByCost)
        {
            return [];
        }

        ShownColumn Column(string heading, Func<Outcome, Estimate?> value) => new(heading, NumberText.Column(
            [.. ranked.Select(each => value(each)?.Value)], [.. ranked.Select(each => value(each)?.HalfWidth)]));
        return
        [
            new Paragraph(Verdict(ranked)),
            new TableBlock(
            [
                new("rank", [.. ranked.Select(each => $"{each.Ranking!.Rank}")]),
                new("policy", [.. ranked.Select(each => each.Name)], IsNumeric: false),
                Column("cost", each => each.Ranking!.Cost),
                Column("% above best", each => each.Ranking!.PercentAboveBest),
                new("fill rate", [.. ranked.Select(each => NumberText.Fixed(each.Result.OverallFillRate?.Value, 4))]),
                new("settings", [.. ranked.Select(each => SettingsOf(each.Scenario))], IsNumeric: false),
            ]),
        ];
    }

    private static string Verdict(Outcome[] ranked)
    {
        string[] tied = [.. ranked.Where(each => each.Ranking!.IsTied).Select(each => each.Name)];
        string cost = $"{NumberText.Rounded(ranked[0].Ranking!.Cost.Value)} per unit of time";
        Estimate? next = ranked[1].Ranking!.PercentAboveBest;
        return tied.Length > 0
            ? $"{ranked[0].Name} cost least, {cost}, but cannot be told apart from {string.Join(" or ", tied)}."
            : $"{ranked[0].Name} is cheapest, at {cost}. The next, {ranked[1].Name}, costs "
                + $"{NumberText.Interval(next?.Value, next?.HalfWidth)} % more.";
    }

    private static string SettingsOf(Scenario scenario) => string.Join(
        ", ",
        from setting in scenario.Policy.Settings
        let value = setting.Get(scenario)
        where value is not null
        select $"{setting.Name} {setting.Text(value.Value)}");
}
