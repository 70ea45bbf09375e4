using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;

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
internal struct RiskRule<TVessels> : IOrderingRule
    where TVessels : struct, IVessels<TVessels>
{
    private readonly Exposures _exposures;

    // θ in trucks.
    private readonly double[] _weights;
    private readonly double _dueAt;
    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it, and must not be given a copy.")]
    private TVessels _contents;

    // The summed risk less Σ θᵢ, in trucks.
    private double _excess;

    /// <summary>Starts the items one truck above their levels.</summary>
    public RiskRule(Scenario scenario)
    {
        _exposures = new Exposures(scenario);
        _weights = Array.ConvertAll(_exposures.Scales, scale => scale / scenario.Capacity);
        _dueAt = -Exposures.Tolerance(_weights);
        _contents = TVessels.Of(scenario, _exposures.AtLevels(), _exposures.Scales);
        Load(new TruckLine[scenario.Items.Count]);
    }

    public readonly bool IsTruckDue => _excess >= _dueAt;

    public double StartingSurplus(int item) => _exposures.Surplus(item, _contents[item]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _excess += _weights.At(item) * _exposures.Update(item, _contents.Drain(item, size));
        return IsTruckDue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        int count = _contents.Load(lines, out double height);
        _exposures.Raise(lines[..count], height);

        // Summed afresh, so that rounding cannot build up.
        _excess = Fours.Dot(_exposures.Growths, _weights);
        return count;
    }
}
