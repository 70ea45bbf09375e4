namespace FullTruckload.Sim.Experiments.Output;

/// <summary>Makes a frame with a row for each of some things, a column at a time.</summary>
internal sealed class RowsOf<T>(IReadOnlyList<T> rows)
{
    private readonly List<FrameColumn> _columns = [];

    public Frame Frame => new(_columns);

    public RowsOf<T> Text(string name, Func<T, string?> cell) => Add(new TextColumn(name, [.. rows.Select(cell)]));

    public RowsOf<T> Number(string name, Func<T, double?> cell) => Add(new NumberColumn(name, [.. rows.Select(cell)]));

    private RowsOf<T> Add(FrameColumn column)
    {
        _columns.Add(column);
        return this;
    }
}
