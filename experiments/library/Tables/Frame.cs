using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>A small table held in memory: named columns of equal length, each of numbers or of text.</summary>
internal sealed class Frame(IReadOnlyList<FrameColumn> columns)
{
    public IReadOnlyList<FrameColumn> Columns => columns;

    public int RowCount => columns.Count == 0 ? 0 : columns[0].Length;

    public FrameColumn this[string name] => Find(name) ?? throw new KeyNotFoundException($"There is no column {name}.");

    public FrameColumn? Find(string name) => columns.FirstOrDefault(column => column.Name == name);

    /// <summary>These columns, each with its half-width if the frame has that.</summary>
    public Frame Select(IEnumerable<ColumnInfo> wanted) =>
        new([.. wanted.SelectMany(column => column.Names).Select(Find).OfType<FrameColumn>()]);

    public double?[] Numbers(string name) => ((NumberColumn)this[name]).Values;

    public string?[] Texts(string name) => ((TextColumn)this[name]).Values;
}

internal abstract record FrameColumn(string Name, int Length);

internal sealed record NumberColumn(string Name, double?[] Values) : FrameColumn(Name, Values.Length);

internal sealed record TextColumn(string Name, string?[] Values) : FrameColumn(Name, Values.Length);
