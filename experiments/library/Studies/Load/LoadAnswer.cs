using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What ftl load answers.</summary>
internal static class LoadAnswer
{
    public static IReadOnlyList<ItemOrder> Orders { get; } = [ItemOrder.Quantity, ItemOrder.ByName, ItemOrder.AsGiven];

    public static Findings Of(LoadStudy study)
    {
        Frame lines = study.Rows;
        ItemFacts FactsOf(int line) =>
            new(lines.Texts(Columns.Item.Name)[line]!) { Quantity = lines.At(CommandColumns.Quantity, line) };
        return new Findings("Truck load", [new Lead(study.Verdict)], [lines])
        {
            Items = new(
                lines.RowCount, FactsOf, Orders[0], places => ShownColumn.Of(lines.Take(places)))
            {
                Noun = "line",
                IsNeededWhole = true,
            },
            Warnings = [.. Alert.Sentences(study.Alerts)],
        };
    }
}
