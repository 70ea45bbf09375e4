using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The QS policy for plain loads, section 2.1 of Kiesmüller (2008). A truck leaves when the demand not yet ordered
/// reaches its capacity, and carries that demand. The demand that crosses it is split, and the remainder waits.
/// </summary>
internal struct QsRule(ResolvedScenario scenario) : IOrderingRule
{
    private const int Flags = 32;

    private readonly double _capacity = scenario.Capacity;
    private readonly double _dueAt = scenario.Capacity - scenario.Tolerance;
    private readonly double _timePerUnit = scenario.MeanCycle / scenario.Capacity;
    private readonly double[] _unordered = VectorArray.Zeros(scenario.Items.Count);

    // A flag for each item that may have demand not yet ordered, so that a truck costs little but its lines, however
    // many items there are. A list would be slower: each demand would wait for the one before to find its place.
    private readonly byte[] _isWaiting = new byte[(scenario.Items.Count + Flags - 1) / Flags * Flags];
    private int _lastItem;
    private double _total;

    public readonly bool IsTruckDue => _total >= _dueAt;

    public readonly Trigger Trigger => Trigger.Total((_dueAt - _total) * _timePerUnit);

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordTotals(ReadOnlySpan<double> totals)
    {
        VectorArray.Add(_unordered, totals, 1);
        _total = VectorArray.Sum(_unordered.AsVectors());
        for (int item = 0; item < totals.Length; item += Flags)
        {
            var left = Vector256.Create((byte)Math.Min(totals.Length - item, Flags));
            Vector256.LessThan(Vector256<byte>.Indices, left).StoreUnsafe(ref _isWaiting.At(item));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double WaitAfter(ReadOnlySpan<double> totals) =>
        (_dueAt - _total - VectorArray.Sum(totals)) * _timePerUnit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _unordered.At(item) += size;
        _isWaiting.At(item) = byte.MaxValue;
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

        Span<byte> isWaiting = _isWaiting;
        int count = 0;
        for (int first = 0; first < isWaiting.Length; first += Flags)
        {
            uint bits = Vector256.LoadUnsafe(ref isWaiting.At(first)).ExtractMostSignificantBits();
            Vector256<byte>.Zero.StoreUnsafe(ref isWaiting.At(first));
            for (; bits != 0; bits &= bits - 1)
            {
                // The line is always written, and kept only if it has a load: a branch here could not be predicted.
                int item = first + (int)uint.TrailingZeroCount(bits);
                double load = unordered.At(item);
                (lines[count], unordered.At(item)) = (new TruckLine(item, load), 0);
                count += load > 0 ? 1 : 0;
            }
        }

        unordered[_lastItem] = _total = remainder;
        isWaiting[_lastItem] = byte.MaxValue;
        return count;
    }
}
