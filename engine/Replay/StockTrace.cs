namespace FullTruckload.Sim.Replay;

/// <summary>A slice of time in which a quantity changed. Single precision is plenty for drawing it.</summary>
/// <param name="Low">The least value after a change.</param>
/// <param name="High">The greatest value after a change.</param>
/// <param name="Last">The value at the end of the slice.</param>
/// <param name="HasStockOut">Whether a demand was not served whole.</param>
internal readonly record struct StockSlice(float Low, float High, float Last, bool HasStockOut)
{
    /// <summary>False for the default value, which stands for a slice with no change.</summary>
    public bool IsUsed { get; } = true;
}

/// <summary>
/// A quantity that changes in steps, kept as its extremes in equal slices of time. Unlike samples, they lose no peak
/// and no stock-out, however brief.
/// </summary>
internal sealed class StockTrace(double length, int sliceCount)
{
    private readonly StockSlice[] _slices = new StockSlice[sliceCount];

    public double Length => length;

    public double Start { get; private set; }

    public double Value { get; private set; }

    /// <summary>The slices with a change, in order, each with the time at its middle.</summary>
    public IEnumerable<(double Time, StockSlice Slice)> Slices => _slices
        .Select((slice, index) => (Time: (index + 0.5) * length / _slices.Length, Slice: slice))
        .Where(each => each.Slice.IsUsed);

    /// <summary>Adds to the value at time 0.</summary>
    public void StartWith(double amount) => Value = Start += amount;

    public void Step(double time, double change, bool isStockOut = false)
    {
        Value += change;
        float value = (float)Value;
        ref StockSlice slice = ref _slices[Math.Min((int)(time / length * _slices.Length), _slices.Length - 1)];
        slice = slice.IsUsed
            ? new(Math.Min(slice.Low, value), Math.Max(slice.High, value), value, slice.HasStockOut || isStockOut)
            : new(value, value, value, isStockOut);
    }
}
