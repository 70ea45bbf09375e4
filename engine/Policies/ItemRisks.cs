using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>Each item's part of the risk that <see cref="RiskRule{TFilling}"/> sums.</summary>
/// <remarks>
/// An item's content is x − rT: its inventory position less its level, less a cycle's demand. Its scale θ is κ times
/// the standard deviation of its demand over the lead time and half a gap, and 0 if it has no demand.
/// </remarks>
internal readonly struct ItemRisks
{
    /// <summary>The least sum of the two scvs, so that constant demand has a scale too.</summary>
    private const double LeastScv = 0.1;

    /// <summary>Far past what makes a truck due, and far from overflow.</summary>
    private const double LargestExponent = 200;

    /// <summary>No item counts as more than this many times dearer, or cheaper, than the others.</summary>
    private const double MostRatio = 100;

    // rT, and −1/θ.
    private readonly double[] _cycleDemands;
    private readonly double[] _slopes;

    // exp(−rT/θ): an item's risk at content 0, over that at its level.
    private readonly double[] _atZero;

    public ItemRisks(ResolvedScenario scenario)
    {
        double cycle = scenario.MeanCycle;
        Func<Item, double> byCost = FactorsByCost(scenario);
        Scales = VectorArray.Of(scenario.ItemSpan, item => item.HasDemand ? Scale(item, scenario) * byCost(item) : 0);
        Growths = VectorArray.Zeros(scenario.Items.Count);
        _cycleDemands = VectorArray.Of(scenario.ItemSpan, item => item.DemandRate * cycle);
        _slopes = Array.ConvertAll(Scales, scale => scale > 0 ? -1 / scale : 0);
        _atZero = [.. _cycleDemands.Zip(_slopes, (demand, slope) => Exp(demand * slope))];
    }

    /// <summary>θ, in units of the item.</summary>
    public double[] Scales { get; }

    /// <summary>exp(−x/θ) − 1: the share by which an item's risk is above that at its level.</summary>
    public double[] Growths { get; }

    /// <summary>The tolerance for ties in Σ wᵢθᵢ (exp(−xᵢ/θᵢ) − 1), given Σ wᵢθᵢ in trucks.</summary>
    /// <remarks>
    /// The sum never falls below −Σ wᵢθᵢ, however much stock there is. If that counted as a tie with 0, trucks would
    /// never stop leaving.
    /// </remarks>
    public static double Tolerance(double totalWeight) => Limits.Tie * Math.Min(1, totalWeight);

    /// <summary>
    /// About the share of a limit that demand must fill to take such a sum to where it is due. The risks grow
    /// exponentially, and this is a rough logarithm with the right sign.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Room(double excess, double dueAt, double totalWeight) =>
        totalWeight > 0 ? (dueAt - excess) * totalWeight / (totalWeight + excess / 2) : dueAt;

    /// <summary>Each item's content at its level. One with no demand joins no truck.</summary>
    public double[] AtLevels() =>
        [.. Scales.Zip(_cycleDemands, (scale, demand) => scale > 0 ? -demand : WaterFilling.Unreachable)];

    /// <summary>x, at this content.</summary>
    public double Surplus(int item, double content) => Scales[item] > 0 ? content + _cycleDemands[item] : 0;

    /// <summary>Notes an item's new content, and returns the change in its growth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Update(int item, double content)
    {
        ref double growth = ref Growths.At(item);
        double before = growth;
        double after = growth = Exp((content + _cycleDemands.At(item)) * _slopes.At(item)) - 1;
        return after - before;
    }

    /// <summary>Writes every item's growth at these contents. The two arrays may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GrowthsAt(double[] contents, double[] growths)
    {
        (double[] demands, double[] slopes) = (_cycleDemands, _slopes);
        var largest = Vector256.Create(LargestExponent);
        for (int i = 0; i < growths.Length; i += 4)
        {
            Vector256<double> exponent = (contents.VectorAt(i) + demands.VectorAt(i)) * slopes.VectorAt(i);
            exponent = Vector256.MaxNative(Vector256.MinNative(exponent, largest), -largest);
            growths.VectorAt(i) = VectorMath.Exp(exponent) - Vector256<double>.One;
        }
    }

    /// <summary>Notes the new contents of the items on a truck.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<TruckLine> lines, double[] contents)
    {
        ItemRisks risks = this;
        foreach (TruckLine line in lines)
        {
            risks.Update(line.ItemIndex, contents.At(line.ItemIndex));
        }
    }

    /// <summary>
    /// Notes that the items on a truck now have contents of height × θ, which takes one exponential for all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(ReadOnlySpan<TruckLine> lines, double height)
    {
        double factor = Exp(-height);
        Span<double> growths = Growths;
        Span<double> atZero = _atZero;
        foreach (TruckLine line in lines)
        {
            growths.At(line.ItemIndex) = atZero.At(line.ItemIndex) * factor - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Exp(double exponent) =>
        ScalarMath.Exp(double.MaxNative(double.MinNative(exponent, LargestExponent), -LargestExponent));

    /// <summary>
    /// The factor on each item's scale: the holding cost of a truckload of all demand, over that of a truckload of the
    /// item, raised to <see cref="Scenario.RiskCostPower"/>.
    /// </summary>
    private static Func<Item, double> FactorsByCost(ResolvedScenario scenario)
    {
        if (scenario.Settings.RiskCostPower is not { } power)
        {
            return _ => 1;
        }

        double mean = scenario.Items.Sum(item => item.DemandRate * item.HoldingCost.GetValueOrDefault())
            / scenario.Items.Sum(item => item.DemandRate * scenario.ShareOfTruck(item));
        return item => Exp(power * ScalarMath.Log(
            Math.Clamp(
                mean * scenario.ShareOfTruck(item) / item.HoldingCost.GetValueOrDefault(), 1 / MostRatio, MostRatio)));
    }

    private static double Scale(Item item, ResolvedScenario scenario)
    {
        double demands = scenario.LeadTimeOf(item) / item.InterarrivalMean + 0.5;
        double scv = Math.Max(item.Variability, LeastScv);
        return scenario.Settings.RiskScale.GetValueOrDefault() * item.SizeMean * Math.Sqrt(demands * scv);
    }
}
