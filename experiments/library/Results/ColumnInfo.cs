namespace FullTruckload.Sim.Experiments.Results;

/// <summary>What a column's value belongs to. It is repeated on all rows that share that.</summary>
internal enum Scope
{
    /// <summary>A grid point and variant.</summary>
    Run,

    /// <summary>A group of items within a run.</summary>
    Group,

    Item,
}

internal enum ColumnType
{
    Text,
    Whole,
    Real,
}

/// <summary>A column of the result tables.</summary>
/// <param name="Name">The name in Parquet, in CSV and in definitions.</param>
/// <param name="Label">The name on an axis or above a column of a report.</param>
/// <param name="Scope">What the value belongs to.</param>
/// <param name="Type">How it is stored.</param>
internal sealed record ColumnInfo(string Name, string Label, Scope Scope, ColumnType Type = ColumnType.Real)
{
    /// <summary>Whether the summary has a column <see cref="HalfWidthName"/> with its 95 % interval.</summary>
    public bool HasHalfWidth { get; init; }

    public string HalfWidthName => Name + "_half_width";

    /// <summary>The names that it takes up in the summary.</summary>
    public IEnumerable<string> Names => HasHalfWidth ? [Name, HalfWidthName] : [Name];
}
