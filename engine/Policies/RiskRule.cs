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
    private readonly double _dueAt;
    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it, and must not be given a copy.")]
    private TFilling _contents;

    // The summed risk less Σ θᵢ, in trucks.
    private double _excess;

    /// <summary>Starts the items one truck above their levels.</summary>
    public RiskRule(ResolvedScenario scenario)
    {
        _risks = new ItemRisks(scenario);
        _weights = Array.ConvertAll(_risks.Scales, scale => scale / scenario.Capacity);
        _dueAt = -ItemRisks.Tolerance(_weights);
        _contents = TFilling.Of(scenario, _risks.AtLevels(), _risks.Scales);
        Load(new TruckLine[scenario.Items.Count]);
    }

    public readonly bool IsTruckDue => _excess >= _dueAt;

    public double StartingSurplus(int item) => _risks.Surplus(item, _contents[item]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _excess += _weights.At(item) * _risks.Update(item, _contents.Drain(item, size));
        return IsTruckDue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        int count = _contents.Load(lines, out double height);
        _risks.Raise(lines[..count], height);

        // Summed afresh, so that rounding cannot build up.
        _excess = VectorArray.Dot(_risks.Growths, _weights);
        return count;
    }
}
