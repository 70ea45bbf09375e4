using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Notes the columns in which combined rows differ, so that a caption can say what was averaged.</summary>
internal sealed class AveragedColumns
{
    private readonly IReadOnlyList<ColumnInfo> _columns;
    private readonly bool[] _differs;

    /// <param name="axes">The columns that tell grid points apart.</param>
    /// <param name="scope">That of the column whose values are combined.</param>
    public AveragedColumns(IReadOnlyList<ColumnInfo> axes, Scope scope)
    {
        ColumnInfo[] withinRun = scope switch
        {
            Scope.Item => [Columns.Item],
            Scope.Group => [Columns.Group],
            _ => [],
        };
        _columns = [.. axes, Columns.Point, Columns.Variant, .. withinRun];
        _differs = new bool[_columns.Count];
    }

    /// <summary>The columns that the rows must have.</summary>
    public IReadOnlyList<ColumnInfo> Needs => _columns;

    private IEnumerable<ColumnInfo> Differing => _columns.Where((_, i) => _differs[i]);

    public static IReadOnlyList<ColumnInfo> AxesOf(IStoredSummary summary) =>
    [
        .. summary.Metadata.Schema.SettingsNamed(summary.Metadata.Axes)
            .Except([Columns.Variant, Columns.Policy, Columns.LevelMethod]),
    ];

    public CellKey KeyOf(Row row) => row.KeyOf(_columns);

    /// <summary>Compares a row with the first that it is combined with.</summary>
    public void Add(CellKey first, Row row)
    {
        bool axisDiffers = false;
        for (int i = 0; i < _columns.Count; i++)
        {
            // Rows that differ on an axis also differ in their point, which it would be needless to name as well. The
            // point is named only where no axis shows the difference, as with an axis that sets only other items.
            bool isNeedless = _columns[i] == Columns.Point && axisDiffers;
            bool differs = first.Values[i] != row[_columns[i]] && !isNeedless;
            axisDiffers |= differs;
            _differs[i] |= differs;
        }
    }

    /// <summary>"capacity, size_scv and variant", or nothing.</summary>
    public static string Describe(params IEnumerable<AveragedColumns> averaged)
    {
        string[] names = [.. averaged.SelectMany(averaged => averaged.Differing).Select(one => one.Name).Distinct()];
        return names.Length > 1 ? $"{string.Join(", ", names[..^1])} and {names[^1]}" : string.Concat(names);
    }
}
