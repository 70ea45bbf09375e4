using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>Watches whether all sizes and all loads are whole numbers, as the levels then can be.</summary>
internal sealed class WholeLoads(ResolvedScenario scenario)
{
    private readonly double _tolerance = Math.Min(Limits.Tie / scenario.Items.Max(scenario.ShareOfTruck), 1e-3);

    public bool AreAll { get; set; } = scenario.Items.All(item => !item.HasDemand || item.Sizes.IsWhole);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(double load)
    {
        if (AreAll && Math.Abs(load - Math.Round(load)) > _tolerance)
        {
            AreAll = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(ReadOnlySpan<TruckLine> lines)
    {
        for (int i = 0; AreAll && i < lines.Length; i++)
        {
            Note(lines[i].Quantity);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(ReadOnlySpan<Delivery> deliveries)
    {
        for (int i = 0; AreAll && i < deliveries.Length; i++)
        {
            Note(deliveries[i].Quantity);
        }
    }
}
