using System.Text.Json.Nodes;
using FullTruckload.Sim.Experiments.Results;
using static FullTruckload.Tests.Definitions.SchemaParts;

namespace FullTruckload.Tests.Definitions;

/// <summary>The part of the schema that covers titles, figures, tables, claims and the index.</summary>
internal static class ReportSchema
{
    public static IEnumerable<KeyValuePair<string, JsonNode>> Shared() =>
    [
        new("column", OneOf(ResultSchema.Widest.Summary.Columns.Select(column => column.Name))),
        new("cell", AnyOf(Of("string"), Of("number"))),
        new("cells", OneOrMany(() => Reference("cell"))),
        new("filter", Closed(ResultSchema.Widest.Summary.Columns.Select(column => (column.Name, Reference("cells"))))),
    ];

    public static JsonObject Describe(ReportKey key) => Takes(key).Described(key.Description);

    private static JsonObject Takes(ReportKey key) => key.Takes switch
    {
        ReportValue.Text => Of("string"),
        ReportValue.Texts => OneOrMany(() => Of("string")),
        ReportValue.Number => Of("number"),
        ReportValue.Whole => Of("integer"),
        ReportValue.Choice => OneOf(key.Choices),
        ReportValue.Column => AnyOf(Reference("column")),
        ReportValue.Columns => OneOrMany(() =>
            key.Choices.Count == 0 ? Reference("column") : AnyOf(Reference("column"), OneOf(key.Choices))),
        ReportValue.Filter => OneOrMany(() => Reference("filter")),
        ReportValue.Cells => AnyOf(Reference("cells")),
        ReportValue.Rows => ListOf(ListOf(Reference("cell"))),
        ReportValue.Table => Table(key.Keys),
        ReportValue.Tables => ListOf(Table(key.Keys)),
        ReportValue.ColumnsOrTables => OneOrMany(() => AnyOf(Reference("column"), Table(key.Keys))),
        _ => throw new ArgumentException($"The schema does not know {key.Takes}.", nameof(key)),
    };

    private static JsonObject Table(IReadOnlyList<ReportKey> keys) =>
        Closed(keys.Select(key => (key.Name, Describe(key))))
            .Requiring([.. keys.Where(key => key.IsRequired).Select(key => key.Name)]);

    private static JsonObject OneOrMany(Func<JsonObject> value) => AnyOf(value(), ListOf(value()));
}
