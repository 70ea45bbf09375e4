using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary><see cref="QsRule"/> in a sweep, where most items are on every truck and no list of them is kept.</summary>
internal sealed class QsSweep(ResolvedScenario scenario) : ISweepRule
{
    private readonly double _capacity = scenario.Capacity;
    private readonly double _dueAt = scenario.Capacity - scenario.Tolerance;
    private readonly double[] _unordered = VectorArray.Zeros(scenario.Items.Count);
    private int _lastItem;
    private double _total;

    public bool IsTruckDue => _total >= _dueAt;

    public double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Skip(RunReader demands)
    {
        VectorArray.Add(_unordered, demands.SkipWithinRoom((_dueAt - _total) / _capacity, secondRoom: 1), 1);
        _total = VectorArray.Sum(_unordered.AsVectors());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Record(int item, double size)
    {
        _unordered.At(_lastItem = item) += size;
        return (_total += size) >= _dueAt;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        double excess = _total - _capacity;
        double remainder = excess > _capacity - _dueAt ? excess : 0;
        Span<double> unordered = _unordered.AsSpan(0, lines.Length);
        unordered[_lastItem] -= remainder;

        int count = 0;
        for (int item = 0; item < unordered.Length; item++)
        {
            // The line is always written, and kept only if it has a load: a branch here could not be predicted.
            double load = unordered[item];
            lines.At(count) = new TruckLine(item, load);
            count += load > 0 ? 1 : 0;
            unordered[item] = 0;
        }

        unordered[_lastItem] = _total = remainder;
        return count;
    }
}
