using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Reads one <c>[[figures]]</c> section.</summary>
internal sealed class FigureParser(ResultSchema schema)
{
    private const int MostYColumns = 4;

    public static IReadOnlyList<string> KnownKeys { get; } =
    [
        "name", "title", "caption", "where", "x", "y", "series", "panel", "per", "kind", "aggregate",
        "x_scale", "y_scale", "x_label", "y_label", "y_line", "colour_order",
    ];

    public FigureSpec Parse(TomlTable table, int number)
    {
        table.RejectUnknownKeys(KnownKeys);
        var figure = new FigureSpec
        {
            Name = table["name"]?.AsFileName() ?? $"figure-{number}",
            Title = table["title"]?.AsText() ?? $"Figure {number}",
            Caption = table["caption"]?.AsText() ?? "",
            Where = table["where"].AsFilter(schema),
            X = table.Required("x").AsColumn(schema),
            Y = table.Required("y").AsColumns(name => name.AsNumericColumn(schema)),
            Series = table["series"].AsColumns(name => name.AsColumn(schema, FigureSpec.WhichY)),
            Panel = table["panel"].AsColumns(name => name.AsColumn(schema)),
            Per = table["per"].AsColumns(name => name.AsColumn(schema)),
            Kind = table["kind"].AsChoice<FigureKind>(),
            Aggregate = table["aggregate"].AsChoice<Aggregate>() ?? Aggregate.Mean,
            XScale = table["x_scale"].AsChoice<Scale>() ?? Scale.Linear,
            YScale = table["y_scale"].AsChoice<Scale>() ?? Scale.Linear,
            XLabel = table["x_label"]?.AsText(),
            YLabels = table["y_label"]?.OneOrMany().Select(label => label.AsText()).ToList(),
            YLine = table["y_line"]?.AsFiniteNumber(),
        };
        Check(figure, table);
        return figure with { ColourOrder = ColourOrder(table["colour_order"], figure) };
    }

    private Value[] ColourOrder(TomlValue? list, FigureSpec figure) =>
        list is null ? []
        : figure.Series is [var first, ..] && first != FigureSpec.WhichY
            ? [.. list.AtLeastOne().Select(value => value.AsValueOf(first, schema)).Distinct()]
            : throw list.Error("colour_order lists values of the first column of series, and there is none");

    private static void Check(FigureSpec figure, TomlTable table)
    {
        if (figure.Y.Count is 0 or > MostYColumns)
        {
            throw table.Required("y").Error($"y must name from 1 to {MostYColumns} columns");
        }

        if (figure.XIsText && figure.XScale != Scale.Linear)
        {
            throw table.Required("x_scale").Error($"x_scale needs numbers, but {figure.X.Name} holds text");
        }

        bool isLinear = !figure.XIsText && (figure.XScale, figure.YScale) == (Scale.Linear, Scale.Linear);
        if (figure.Kind == FigureKind.Regression && !isLinear)
        {
            throw table.Required("kind").Error("a regression needs numbers on linear scales, on both axes");
        }

        int axes = figure.SharesYAxis ? 1 : figure.Y.Count;
        if (figure.YLabels is { } labels && labels.Count != axes)
        {
            throw table.Required("y_label").Error($"y_label must have one label for each vertical axis: {axes} here");
        }

        if (figure.YLine is double line && !figure.YScale.CanShow(line))
        {
            throw table.Required("y_line").Error($"y_line is off the {table.Required("y_scale").AsText()} scale");
        }
    }
}
