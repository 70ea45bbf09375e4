using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>A number with the half-width of its 95 % interval, if it has one.</summary>
internal record Aggregated(double Value, double? HalfWidth = null)
{
    /// <summary>Whether it rests on a regression that is too weak to use.</summary>
    public bool IsWeak { get; init; }
}

/// <summary>Turns the rows that fall in one cell of a figure or table into a number.</summary>
internal interface IEstimator
{
    void Add(Row row);

    /// <summary>Null if the rows give none.</summary>
    Aggregated? Result();
}

/// <summary>The mean, maximum, minimum or sum of a column.</summary>
internal sealed class Aggregator(ColumnInfo column, Aggregate aggregate, AveragedColumns? averaged = null) : IEstimator
{
    private readonly OnceOnly _once = new(column.Scope);
    private CellKey? _first;
    private double _value;
    private double? _halfWidth;

    public long Count { get; private set; }

    /// <summary>The sentence that tells a reader how up to so many values became one; none if there was one.</summary>
    public static IEnumerable<string> Explain(
        string subject, Aggregate aggregate, long count, string over, bool hasInterval)
    {
        string word = aggregate switch
        {
            Aggregate.Max => "largest",
            Aggregate.Min => "smallest",
            Aggregate.Sum => "sum",
            _ => "mean",
        };
        string interval = !hasInterval ? ""
            : aggregate is Aggregate.Max or Aggregate.Min ? ", with that value's own interval"
            : $", with the {word} of their half-widths, which is conservative";
        string columns = over.Length > 0 ? $", over {over}" : "";
        return count > 1 ? [$"{subject} is the {word} of up to {count:N0} values{columns}{interval}."] : [];
    }

    public void Add(Row row)
    {
        if (row[column].Number is not double value || !_once.IsFirst(row))
        {
            return;
        }

        averaged?.Add(_first ??= averaged.KeyOf(row), row);

        // Grid points share random numbers, so their errors need not cancel. Adding half-widths allows for the worst.
        double? halfWidth = row.HalfWidth(column);
        (_value, _halfWidth) = ++Count == 1 ? (value, halfWidth) : aggregate switch
        {
            Aggregate.Mean => (_value + ((value - _value) / Count), _halfWidth + ((halfWidth - _halfWidth) / Count)),
            Aggregate.Sum => (_value + value, _halfWidth + halfWidth),
            Aggregate.Max when value > _value => (value, halfWidth),
            Aggregate.Min when value < _value => (value, halfWidth),
            _ => (_value, _halfWidth),
        };
    }

    public Aggregated? Result() => Count == 0 ? null : new(_value, _halfWidth);
}
