using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The QS policy for plain loads, section 2.1 of Kiesmüller (2008). A truck leaves when the demand not yet ordered
/// reaches its capacity, and carries that demand. The demand that crosses it is split, and the remainder waits.
/// </summary>
internal struct QsRule(ResolvedScenario scenario) : IOrderingRule
{
    private readonly double _capacity = scenario.Capacity;
    private readonly double _dueAt = scenario.Capacity - scenario.Tolerance;
    private readonly double[] _unordered = new double[scenario.Items.Count];

    // The items with demand not yet ordered, so that a truck costs its lines, whatever the number of items.
    private readonly int[] _waiting = new int[scenario.Items.Count + 1];
    private int _waitingCount;
    private int _lastItem;
    private double _total;

    public readonly bool IsTruckDue => _total >= _dueAt;

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        // The item is always written, and kept only if it is new: a branch here could not be predicted.
        ref double unordered = ref _unordered.At(item);
        _waiting.At(_waitingCount) = item;
        _waitingCount += BitConverter.DoubleToInt64Bits(unordered) == 0 ? 1 : 0;
        unordered += size;
        _lastItem = item;
        _total += size;
        return IsTruckDue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        double excess = _total - _capacity;
        double remainder = excess > _capacity - _dueAt ? excess : 0;
        Span<double> unordered = _unordered;
        unordered[_lastItem] -= remainder;

        ReadOnlySpan<int> waiting = _waiting.AsSpan(0, _waitingCount);
        lines = lines[..waiting.Length];
        for (int line = 0; line < waiting.Length; line++)
        {
            int item = waiting[line];
            lines.At(line) = new TruckLine(item, unordered.At(item));
            unordered.At(item) = 0;
        }

        unordered[_lastItem] = _total = remainder;
        _waiting[0] = _lastItem;
        _waitingCount = remainder > 0 ? 1 : 0;
        return waiting.Length;
    }
}
