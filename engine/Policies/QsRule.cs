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
    private readonly double[] _unordered = VectorArray.Zeros(scenario.Items.Count);

    // The items with demand not yet ordered, so that a truck costs its lines, whatever the number of items. After
    // totals it holds every item, and some may then be added again.
    private readonly int[] _waiting = new int[2 * scenario.Items.Count + 1];
    private readonly int[] _everyItem = [.. Enumerable.Range(0, scenario.Items.Count)];
    private int _waitingCount;
    private int _lastItem;
    private double _total;

    public readonly bool IsTruckDue => _total >= _dueAt;

    public readonly Trigger Trigger => Trigger.Total((_dueAt - _total) / _capacity);

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordTotals(ReadOnlySpan<double> totals)
    {
        VectorArray.Add(_unordered, totals, 1);
        _total = VectorArray.Sum(_unordered.AsVectors());
        _everyItem.AsSpan().CopyTo(_waiting);
        _waitingCount = _everyItem.Length;
    }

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

        int count = 0;
        foreach (int item in _waiting.AsSpan(0, _waitingCount))
        {
            // The line is always written, and kept only if it has a load: a branch here could not be predicted.
            double load = unordered.At(item);
            if (count < lines.Length)
            {
                lines[count] = new TruckLine(item, load);
            }

            count += load > 0 ? 1 : 0;
            unordered.At(item) = 0;
        }

        unordered[_lastItem] = _total = remainder;
        _waiting[0] = _lastItem;
        _waitingCount = remainder > 0 ? 1 : 0;
        return count;
    }
}
