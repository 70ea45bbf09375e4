using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>A number with the half-width of its 95 % interval, if it has one.</summary>
internal record Aggregated(double Value, double? HalfWidth = null)
{
    /// <summary>Whether it rests on a regression that is too weak to use.</summary>
    public bool IsWeak { get; init; }

    /// <summary>The values that it is the mean of, if it averages over drawn instances.</summary>
    public InstanceValues? Instances { get; init; }

    /// <summary>Whether its interval allows for other draws of the items, and not only for those simulated.</summary>
    public bool IsAcrossInstances
    {
        get => field || Instances is not null;
        init;
    }

    /// <summary>
    /// The difference is paired by instance where both sides have the same instances. Otherwise the half-widths add,
    /// which holds however the two sides are correlated.
    /// </summary>
    public Aggregated Less(Aggregated other)
    {
        InstanceValues? paired = (Instances, other.Instances) switch
        {
            ({ } own, { } others) => own.Less(others),
            ({ } own, null) when other.HalfWidth is null => own.Select(value => value - other.Value),
            (null, { } others) when HalfWidth is null => others.Select(value => Value - value),
            _ => null,
        };
        double? halfWidth = paired?.Mean().HalfWidth ?? (HalfWidth + other.HalfWidth) ?? HalfWidth ?? other.HalfWidth;
        return new(Value - other.Value, halfWidth)
        {
            IsWeak = IsWeak || other.IsWeak,
            Instances = paired,
            IsAcrossInstances = IsAcrossInstances || other.IsAcrossInstances,
        };
    }
}

/// <summary>Turns the rows that fall in one cell of a figure or table into a number.</summary>
internal interface IEstimator
{
    void Add(Row row);

    /// <summary>Null if the rows give none.</summary>
    Aggregated? Result();
}

/// <summary>The mean, maximum, minimum or sum of a column.</summary>
internal sealed class Aggregator(
    ColumnInfo column, Aggregate aggregate, DrawnInstances drawn, AveragedColumns? averaged = null) : IEstimator
{
    private readonly SeedTotals? _bySeed =
        drawn.AreAny && aggregate is (Aggregate.Mean or Aggregate.Sum) ? new(drawn) : null;

    private readonly OnceOnly _once = new(column.Scope);
    private CellKey? _first;
    private double _value;
    private double? _halfWidth;

    public long Count { get; private set; }

    public void Add(Row row)
    {
        if (row[column].Number is not double value || !_once.IsFirst(row))
        {
            return;
        }

        averaged?.Add(_first ??= averaged.KeyOf(row), row);
        _bySeed?.Add(row, value);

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

    public Aggregated? Result()
    {
        if (_bySeed is not { SpansInstances: true })
        {
            return Count == 0 ? null : new(_value, _halfWidth);
        }

        // A setting that is the same in every instance is exact, and gets no interval.
        Aggregated across = (aggregate == Aggregate.Sum ? _bySeed.ScaledSums() : _bySeed.Means()).Mean();
        return across.HalfWidth == 0 && _halfWidth is null ? new(_value) : across;
    }
}
