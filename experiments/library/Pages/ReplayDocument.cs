using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What ftl replay shows, on a terminal and as a page.</summary>
internal sealed class ReplayDocument(ReplayStudy study, string planPath)
{
    private static readonly (string Name, string Label)[] OfItems =
    [
        (Columns.Item.Name, Columns.Item.Label),
        (Setting.Level.Name, Setting.Level.Label),
        (Measure.LinesDemanded.Name, "Order lines"),
        (PlannedFigures.NameOf(Measure.FillRate.Name), "Planned fill rate"),
        (Measure.FillRate.Name, "Achieved fill rate"),
        (PlannedFigures.NameOf(Measure.MeanStock.Name), "Planned mean stock"),
        (Measure.MeanStock.Name, "Achieved mean stock"),
    ];

    /// <summary>The findings alone, for when the table goes to a program.</summary>
    public string[] Notes =>
    [
        $"Replayed {study.Heading}.",
        .. study.Policies.Select(policy => $"{policy.Scenario.Policy}: {string.Join(' ', Findings.Of(policy))}"),
        study.Unplanned.Summary,
        Findings.Caution,
    ];

    private string Title => $"Replay of {Path.GetFileName(planPath)}";

    public Document ForTerminal() =>
        new(Title, [.. study.Policies.SelectMany(InText), new Bullets([study.Unplanned.Summary, Findings.Caution])]);

    public Document ForPage(IReadOnlyList<PolicyCurves> curves)
    {
        Comparison[] policies = study.Policies;
        var stock = new StockFigures(
            [.. policies.Select(policy => policy.Result)],
            [.. policies.Select(policy => policy.Scenario.Policy.Name)],
            study.Window);
        var tradeOffs = new TradeOffs(curves, isReplay: true).Section(stock.UnitsMissed, "that missed the most units");
        return new Document(
            Title,
            [
                new Paragraph($"{study.Heading}. {study.Unplanned.Summary}"),
                new Notice(Findings.Caution),
                .. PageParts.Warnings(study.Warnings),
                new Heading("Overall"),
                PageParts.OverallTable(
                    [.. policies.SelectMany(PlannedAndAchieved)],
                    "± gives the 95 % interval of a planned figure. It does not bound what one history achieves."),
                .. policies.SelectMany(policy => (Block[])
                    [new Paragraph($"{Findings.Settings(policy.Scenario)}:"), new Bullets([.. Findings.Of(policy)])]),
                .. PageParts.Arrange([.. policies.SelectMany(Items)], [.. stock.Section(), .. tradeOffs]),
                .. Unplanned(study.Unplanned),
            ]);
    }

    private static (string, Frame)[] PlannedAndAchieved(Comparison policy) =>
    [
        ($"{policy.Scenario.Policy}, planned", policy.Planned.Figures),
        ($"{policy.Scenario.Policy}, achieved", policy.Achieved),
    ];

    private static Block[] Items(Comparison policy) =>
        [new Heading($"Items under {policy.Scenario.Policy}"), PageParts.ItemTable(policy.Achieved, OfItems)];

    private static Block[] Unplanned(UnplannedItems items) => items.AreAllInSummary
        ? []
        :
        [
            new Heading("Ordered items that the plan lacks, most units first"),
            new Paragraph(items.Names(PageParts.MostRows)),
        ];

    private Block[] InText(Comparison policy)
    {
        static string Row(string measure, params string[] values) => $"{measure,-22}{values[0],10}{values[1],10}";

        (Frame planned, Frame achieved) = (policy.Planned.Figures, policy.Achieved);
        IEnumerable<string> overall = PageParts.OverallMeasuresOf(planned, achieved)
            .Select(each => Row(each.Name, NumberText.Column([planned.At(each.Name), achieved.At(each.Name)])));
        return
        [
            new Heading($"{Findings.Settings(policy.Scenario)}: {study.Heading}"),
            new TableBlock([.. OfItems.Select(column => ShownColumn.Of(achieved, column.Name))]),
            new Bullets([Row("", "planned", "achieved"), .. overall]),
            new Bullets([.. Findings.Of(policy)]),
        ];
    }
}
