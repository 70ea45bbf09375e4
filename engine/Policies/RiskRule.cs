using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The risk policy for plain loads. With xᵢ an item's inventory position less its level, θᵢ exp(−xᵢ/θᵢ) stands for its
/// expected shortage. Trucks leave while the sum of these is at least Σ θᵢ, its value with every item at its level. A
/// truck raises each xᵢ to rᵢT + λθᵢ, which is a cycle's demand and an equal risk after it, with λ set to fill it.
/// </summary>
/// <remarks>
/// For large θ the sum is Σ θᵢ − Σ xᵢ, the trigger of QS. For small θ the worst item decides alone, as under
/// allocation.
/// </remarks>
internal struct RiskRule<TFilling> : IOrderingRule
    where TFilling : struct, IWaterFilling<TFilling>
{
    private readonly ItemRisks _risks;

    // θ in trucks.
    private readonly double[] _weights;
    private readonly double[] _tried;
    private readonly double _totalWeight;
    private readonly double _dueAt;
    private readonly double _cycle;
    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it, and must not be given a copy.")]
    private TFilling _contents;

    // The summed risk less Σ θᵢ, in trucks.
    private double _excess;

    /// <summary>Starts the items one truck above their levels.</summary>
    public RiskRule(ResolvedScenario scenario)
    {
        _risks = new ItemRisks(scenario);
        _weights = Array.ConvertAll(_risks.Scales, scale => scale / scenario.Capacity);
        (_tried, _totalWeight) = (new double[_weights.Length], _weights.Sum());
        (_dueAt, _cycle) = (-ItemRisks.Tolerance(_totalWeight), scenario.MeanCycle);
        _contents = TFilling.Of(scenario, _risks.AtLevels(), _risks.Scales);
        Load(new TruckLine[scenario.Items.Count]);
    }

    public readonly bool IsTruckDue => _excess >= _dueAt;

    /// <remarks>Items are grouped only where trucks are too close together to skip any demands.</remarks>
    public readonly Trigger Trigger => _contents is PlainWaterFilling ? Trigger.Total(Wait(_excess)) : default;

    private readonly double[] Contents => _contents is PlainWaterFilling plain ? plain.Contents : [];

    public double StartingSurplus(int item) => _risks.Surplus(item, _contents[item]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _excess += _weights.At(item) * _risks.Update(item, _contents.Drain(item, size));
        return IsTruckDue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordTotals(ReadOnlySpan<double> totals) => _excess = ExcessAfter(totals, Contents, _risks.Growths);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double WaitAfter(ReadOnlySpan<double> totals) => Wait(ExcessAfter(totals, _tried, _tried));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        int count = _contents.Load(lines, out double height);
        _risks.Raise(lines[..count], height);

        // Summed afresh, so that rounding cannot build up.
        _excess = VectorArray.Dot(_risks.Growths, _weights);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Wait(double excess) => _cycle * ItemRisks.Room(excess, _dueAt, _totalWeight);

    /// <summary>Also writes the contents and the growths that the totals leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double ExcessAfter(ReadOnlySpan<double> totals, double[] contents, double[] growths)
    {
        VectorArray.Add(Contents, totals, -1, contents);
        _risks.GrowthsAt(contents, growths);
        return VectorArray.Dot(growths, _weights);
    }
}
