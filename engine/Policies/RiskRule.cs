using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The risk policy. With xᵢ an item's inventory position less its level, θᵢ exp(−xᵢ/θᵢ) stands for its expected
/// shortage. Trucks leave while the sum of these is at least Σ θᵢ, its value with every item at its level. A truck
/// raises each xᵢ to rᵢT + λθᵢ, which is a cycle's demand and an equal risk after it, with λ set to fill the truck.
/// </summary>
/// <remarks>
/// θᵢ is κ times the standard deviation of the item's demand over the lead time and half a gap. For large κ the sum is
/// Σ θᵢ − Σ xᵢ, the trigger of QS. For small κ the worst item decides alone, as under allocation.
/// </remarks>
internal struct RiskRule : IOrderingRule
{
    /// <summary>The least sum of the two scvs, so that constant demand has a scale too.</summary>
    private const double LeastScv = 0.1;

    private readonly RiskLoader _loader;
    private readonly Exposure[] _items;
    private readonly double _dueAt;
    private double _excess;

    public RiskRule(Scenario scenario)
    {
        _items = Exposures(scenario);
        _loader = new RiskLoader(scenario, _items);
        _excess = _loader.Start();

        // No stock takes the excess below −Σ θᵢ. Were that within the tolerance for ties, trucks would never stop.
        _dueAt = -Limits.Tie * Math.Min(1, _items.Sum(item => item.WeightedScale));
    }

    public readonly bool IsTruckDue => _excess >= _dueAt;

    public readonly double StartingSurplus(int item) => _items[item].Surplus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _excess += _items.At(item).Move(-size);
        return IsTruckDue;
    }

    public int Load(Span<TruckLine> lines) => _loader.Load(lines, out _excess);

    /// <summary>Risks are added up in the unit of the limit that binds on average.</summary>
    private static Exposure[] Exposures(Scenario scenario)
    {
        double? secondLimit = scenario.SecondCycle() <= scenario.MeanCycle() ? scenario.SecondCapacity : null;
        return
        [
            .. from item in scenario.Items
               let share = item.SecondUnitLoad / secondLimit ?? item.UnitLoad / scenario.Capacity
               select new Exposure(Scale(item, scenario), Math.Max(share, Limits.Tie * scenario.ShareOfTruck(item))),
        ];
    }

    private static double Scale(Item item, Scenario scenario)
    {
        double demands = scenario.LeadTime / item.InterarrivalMean + 0.5;
        double scv = Math.Max(item.InterarrivalScv + item.SizeScv, LeastScv);
        return scenario.RiskScale.GetValueOrDefault() * item.SizeMean * Math.Sqrt(demands * scv);
    }
}
