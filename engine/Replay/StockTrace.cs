namespace FullTruckload.Sim;

/// <summary>
/// A quantity that changes in steps, kept for drawing as its extremes in equal slices of time. Unlike samples, they
/// lose no peak and no stock-out, however brief.
/// </summary>
public sealed class StockTrace
{
    private readonly Slice[] _slices;
    private readonly double _length;
    private double _start;

    internal StockTrace(double length, int sliceCount) => (_length, _slices) = (length, new Slice[sliceCount]);

    internal double Value { get; private set; }

    /// <summary>The slices with a change, in order, each with the time at its middle.</summary>
    private IEnumerable<(double Time, Slice Slice)> UsedSlices => _slices
        .Select((slice, index) => (Time: (index + 0.5) * _length / _slices.Length, Slice: slice))
        .Where(each => each.Slice.IsUsed);

    /// <summary>The corners of a line that steps through each slice's extremes, from time 0 to the end.</summary>
    public IEnumerable<(double Time, double Units)> Corners()
    {
        double before = _start;
        yield return (0, before);
        foreach ((double time, Slice slice) in UsedSlices)
        {
            yield return (time, before);
            if (slice.High > Math.Max(before, slice.Last))
            {
                yield return (time, slice.High);
            }

            if (slice.Low < Math.Min(before, slice.Last))
            {
                yield return (time, slice.Low);
            }

            before = slice.Last;
            yield return (time, before);
        }

        yield return (_length, Value);
    }

    /// <summary>The lowest point of each slice in which a demand was not served whole.</summary>
    public IEnumerable<(double Time, double Units)> StockOuts() =>
        UsedSlices.Where(each => each.Slice.HasStockOut).Select(each => (each.Time, (double)each.Slice.Low));

    /// <summary>Adds to the value at time 0.</summary>
    internal void StartWith(double amount) => Value = _start += amount;

    internal void Step(double time, double change, bool isStockOut = false)
    {
        Value += change;
        float value = (float)Value;
        ref Slice slice = ref _slices[Math.Min((int)(time / _length * _slices.Length), _slices.Length - 1)];
        slice = slice.IsUsed
            ? new(Math.Min(slice.Low, value), Math.Max(slice.High, value), value, slice.HasStockOut || isStockOut)
            : new(value, value, value, isStockOut);
    }

    /// <summary>The least, greatest and last value after a change. Single precision is plenty for drawing.</summary>
    private readonly record struct Slice(float Low, float High, float Last, bool HasStockOut)
    {
        /// <summary>False for the default value, which stands for a slice with no change.</summary>
        public bool IsUsed { get; } = true;
    }
}
