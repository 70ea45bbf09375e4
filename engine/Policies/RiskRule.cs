using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The risk policy with one limit. With xᵢ an item's inventory position less its level, θᵢ exp(−xᵢ/θᵢ) stands for its
/// expected shortage. Trucks leave while the sum of these is at least Σ θᵢ, its value with every item at its level. A
/// truck raises each xᵢ to rᵢT + λθᵢ, which is a cycle's demand and an equal risk after it, with λ set to fill it.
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
        _dueAt = -Tolerance(_items.Sum(item => item.WeightedScale));

        // The items start one truck above their levels.
        Load(new TruckLine[_items.Length]);
    }

    public readonly bool IsTruckDue => _excess >= _dueAt;

    public readonly double StartingSurplus(int item) => _items[item].Surplus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _excess += _items.At(item).Move(-size);
        return IsTruckDue;
    }

    public int Load(Span<TruckLine> lines)
    {
        Exposure[] items = _items;
        int caller = 0;
        for (int item = 1; item < items.Length; item++)
        {
            caller = items[item].Excess > items[caller].Excess ? item : caller;
        }

        return _loader.Load(lines, caller, out _excess);
    }

    /// <summary>The items at their levels, with their risks in trucks.</summary>
    public static Exposure[] Exposures(Scenario scenario) =>
        [.. scenario.Items.Select(item => new Exposure(Scale(item, scenario), scenario.ShareOfTruck(item)))];

    /// <summary>The tolerance for ties in a summed excess, given Σ θᵢ in trucks.</summary>
    /// <remarks>No stock takes the excess below −Σ θᵢ. Were that a tie with 0, trucks would never stop.</remarks>
    public static double Tolerance(double summedScales) => Limits.Tie * Math.Min(1, summedScales);

    private static double Scale(Item item, Scenario scenario)
    {
        double demands = scenario.LeadTime / item.InterarrivalMean + 0.5;
        double scv = Math.Max(item.InterarrivalScv + item.SizeScv, LeastScv);
        return scenario.RiskScale.GetValueOrDefault() * item.SizeMean * Math.Sqrt(demands * scv);
    }
}
