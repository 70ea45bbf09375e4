namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>The stretch of an axis that is in view. Its ends are positions on the axis's scale.</summary>
internal sealed record AxisRange(Axis Axis, double Start, double End)
{
    private const double Margin = 0.06;

    public double Min => Axis.Scale.Invert(Start);

    public double Max => Axis.Scale.Invert(End);

    public IReadOnlyList<Tick> Ticks { get; init; } = [];

    /// <summary>The range that shows all values with their error bars, clear of the frame.</summary>
    public static AxisRange Covering(Axis axis, IEnumerable<(double Value, double Error)> marks)
    {
        if (axis.Categories is { } categories)
        {
            return new(axis, -0.5, Math.Max(categories.Count, 1) - 0.5);
        }

        double[] positions =
        [
            .. marks.SelectMany(mark => new[] { mark.Value - mark.Error, mark.Value, mark.Value + mark.Error })
                .Append(axis.Reference ?? double.NaN)
                .Select(value => axis.Scale.Apply(value))
                .Where(double.IsFinite)
                .DefaultIfEmpty(0),
        ];
        double start = positions.Min();
        double end = positions.Max();
        double size = Math.Max(Math.Abs(start), Math.Abs(end));

        // Values that differ only by rounding are drawn as the one value that they are.
        bool isFlat = end - start <= 1e-9 * size;
        double margin = !isFlat ? Margin * (end - start) : axis.Scale == Scale.Linear && size > 0 ? 0.05 * size : 0.5;
        return new(axis, start - margin, end + margin);
    }

    /// <summary>The range with a share of its new length left empty at each end.</summary>
    public AxisRange Padded(double share)
    {
        double padding = (End - Start) * share / (1 - (2 * share));
        return this with { Start = Start - padding, End = End + padding };
    }

    /// <summary>How far along the axis a value lies, from 0 to 1. What is off the scale goes to the edge.</summary>
    public double Fraction(double value) => Axis.Scale.CanShow(value)
        ? Math.Clamp((Axis.Scale.Apply(value) - Start) / (End - Start), 0, 1)
        : value > 0 ? 1 : 0;
}
