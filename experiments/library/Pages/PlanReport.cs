using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>The page of ftl plan and ftl simulate.</summary>
internal static class PlanReport
{
    private const string Caution =
        "These figures hold for the model's demand: steady, and independent from item to item and from order to "
        + "order. Real demand is not the model's. Try the levels on an order history with ftl replay.";

    private static readonly ColumnInfo[] ItemColumns =
    [
        Columns.Item, Columns.TargetFillRate, Columns.Level, Columns.FillRate, Columns.LineFillRate, Columns.MeanStock,
        Columns.MeanBackorders,
    ];

    public static Document Compose(string title, Outcome[] outcomes, IReadOnlyList<string> warnings, Workers workers)
    {
        (string Name, Frame Summary)[] policies = [.. outcomes.Select(each => (each.Name, Measures.Summary(each)))];
        Block[] tables =
        [
            .. policies.SelectMany(policy => (Block[])
                [new Heading($"Items under {policy.Name}"), PageParts.ItemTable(policy.Summary, ItemColumns)]),
        ];
        IEnumerable<Block> curves = new TradeOffs(outcomes, isReplay: false, workers).Section(
            item => outcomes[0].Result.Items[item].MeanStock.Value, "that hold the most stock");
        return new Document(
            title,
            [
                new Bullets([.. outcomes.Select(PlanView.Heading)]),
                new Notice(Caution),
                .. PageParts.Warnings(warnings),
                new Heading("Overall"),
                PageParts.OverallTable(policies, "± gives the 95 % interval."),
                .. PageParts.Arrange(tables, curves),
            ]);
    }
}
