using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>The page of ftl replay.</summary>
internal static class ReplayReport
{
    public static Document Compose(string title, ReplayStudy study, IReadOnlyList<string> warnings, Workers workers)
    {
        Comparison[] policies = study.Policies;
        var time = new Axis($"Time in {study.Window.Unit} from {study.Window.First:O}");
        var stock = new StockFigures([.. policies.Select(policy => policy.Result)], time);
        var curves = new TradeOffs([.. policies.Select(policy => policy.Outcome)], isReplay: true, workers);
        return new Document(
            title,
            [
                new Paragraph($"{study.Heading}. {study.Unplanned.Summary}"),
                new Notice(Findings.Caution),
                .. PageParts.Warnings(warnings),
                new Heading("Overall"),
                PageParts.OverallTable(
                    [.. policies.SelectMany(PlannedAndAchieved)],
                    "± gives the 95 % interval of a planned figure. It does not bound what one history achieves."),
                .. policies.SelectMany(policy => (Block[])
                    [new Paragraph($"{Findings.Settings(policy.Scenario)}:"), new Bullets([.. Findings.Of(policy)])]),
                .. PageParts.Arrange(
                    [.. policies.SelectMany(Items)],
                    [.. stock.Section(), .. curves.Section(stock.UnitsMissed, "that missed the most units")]),
                .. Unplanned(study.Unplanned),
            ]);
    }

    private static (string, Frame)[] PlannedAndAchieved(Comparison policy) =>
    [
        ($"{policy.Scenario.Policy}, planned", policy.Planned.Figures),
        ($"{policy.Scenario.Policy}, achieved", policy.Achieved),
    ];

    private static Block[] Items(Comparison policy) =>
    [
        new Heading($"Items under {policy.Scenario.Policy}"),
        PageParts.ItemTable(policy.Achieved, ReplayColumns.ForPeople),
    ];

    private static Block[] Unplanned(UnplannedItems items) => items.AreAllInSummary
        ? []
        :
        [
            new Heading("Ordered items that the plan lacks, most units first"),
            new Paragraph(items.Names(PageParts.MostRows)),
        ];
}
