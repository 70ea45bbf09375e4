using System.Runtime.CompilerServices;
using FullTruckload.Sim.Sampling;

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
    private double _excess;

    public RiskRule(Scenario scenario)
    {
        // Risks are added up in the unit of the limit that binds on average.
        bool secondBinds = scenario.SecondCycle() <= scenario.MeanCycle();
        double Weight(Item item) => secondBinds ? item.SecondUnitLoad / scenario.SecondCapacity!.Value : item.UnitLoad / scenario.Capacity;
        double Scale(Item item) => scenario.RiskScale.GetValueOrDefault() * item.SizeMean
            * Math.Sqrt((scenario.LeadTime / item.InterarrivalMean + 0.5) * Math.Max(item.InterarrivalScv + item.SizeScv, LeastScv));

        _items = [.. scenario.Items.Select(item => new Exposure(Scale(item), Math.Max(Weight(item), Limits.Tie * scenario.ShareOfTruck(item))))];
        _loader = new RiskLoader(scenario, _items);
        _excess = _loader.Start();
    }

    public readonly bool IsTruckDue => _excess >= -Limits.Tie;

    public readonly double StartingSurplus(int item) => _items[item].Surplus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _excess += _items.At(item).Move(-size);
        return IsTruckDue;
    }

    public int Load(Span<TruckLine> lines) => _loader.Load(lines, out _excess);
}

/// <summary>One item's position, and its part of the summed risk.</summary>
/// <param name="scale">θ, in units of the item. It is 0 for an item with no demand, which has no risk.</param>
/// <param name="weight">The share of a truck that a unit takes.</param>
internal struct Exposure(double scale, double weight)
{
    /// <summary>Far past what makes a truck due, and far from overflow.</summary>
    private const double LargestExponent = 200;

    private readonly double _perScale = scale > 0 ? 1 / scale : 0;
    private readonly double _weightedScale = scale * weight;

    public readonly double Scale => scale;

    public double Surplus { get; private set; }

    /// <summary>θ (exp(−x/θ) − 1), in trucks.</summary>
    public double Excess { get; private set; }

    /// <summary>Changes the position, and returns the change in <see cref="Excess"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Move(double quantity)
    {
        double before = Excess;
        Surplus += quantity;
        double exponent = double.MaxNative(double.MinNative(-Surplus * _perScale, LargestExponent), -LargestExponent);
        Excess = _weightedScale * (ScalarMath.Exp(exponent) - 1);
        return Excess - before;
    }
}
