using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

internal enum FigureKind
{
    Lines,
    Points,

    /// <summary>Points, and each series' least-squares line as far as x = 0.</summary>
    Regression,
}

/// <summary>A declared figure. docs/definitions.md describes each property.</summary>
internal sealed record FigureSpec : Exhibit
{
    /// <summary>Among the series, this stands for "which of the y columns", and so puts them on one axis.</summary>
    public static readonly ColumnInfo WhichY = new("y", "", Scope.Run) { Text = _ => null };

    public required ColumnInfo X { get; init; }

    public required IReadOnlyList<ColumnInfo> Y { get; init; }

    public IReadOnlyList<ColumnInfo> Series { get; init; } = [];

    /// <summary>Values of the first series column that keep their colour whether or not they are drawn.</summary>
    public IReadOnlyList<Value> ColourOrder { get; init; } = [];

    public IReadOnlyList<ColumnInfo> Panel { get; init; } = [];

    public IReadOnlyList<ColumnInfo> Per { get; init; } = [];

    public FigureKind? Kind { get; init; }

    public Aggregate Aggregate { get; init; }

    public Scale XScale { get; init; }

    public Scale YScale { get; init; }

    public string? XLabel { get; init; }

    public IReadOnlyList<string>? YLabels { get; init; }

    public double? YLine { get; init; }

    public bool SharesYAxis => Series.Contains(WhichY);

    public bool XIsText => X.Type == ColumnType.Text;

    public bool IsJoined => Kind is null ? X.IsSetting && !XIsText : Kind == FigureKind.Lines;

    /// <summary>The columns that tell the marks of a series apart, in the order that sorts them.</summary>
    public IReadOnlyList<ColumnInfo> MarkColumns() =>
        X.IsSetting ? [.. Per.Union([X])]
        : Per.Count > 0 ? Per
        : Y.Append(X).Max(column => column.Scope) switch
        {
            Scope.Item => [Columns.Point, Columns.Variant, Columns.Item],
            Scope.Group => [Columns.Point, Columns.Variant, Columns.Group],
            _ => [Columns.Point, Columns.Variant],
        };
}
