using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What ftl plan and ftl simulate answer.</summary>
internal sealed class PlanAnswer(PlanStudy study)
{
    /// <summary>More columns than this would not fit a screen.</summary>
    private const int MostSideBySide = 3;

    private const string Caution =
        "These figures hold for the model's demand: steady, and independent from order to order. Real demand is not "
        + "the model's. Try the levels on an order history, with ftl replay or ftl backtest.";

    private const string OfFollowedLevels =
        "That assumes steady demand, at the rates of the table's day. ftl backtest shows what levels that follow "
        + "demand served on the history itself.";

    private readonly Outcome[] _ranked = PlanVerdict.Rank(study);

    public static IReadOnlyList<ItemOrder> Orders { get; } =
    [
        ItemOrder.Stock, ItemOrder.Missed, ItemOrder.FillRate, ItemOrder.Level, ItemOrder.Demand, ItemOrder.ByName,
        ItemOrder.AsGiven,
    ];

    private bool HasFollowedLevels => study.Table.Rows.Any(row => row is { Follows: true, Date: not null });

    private string Method
    {
        get
        {
            SimulationResult result = _ranked[0].Result;
            LevelMethod method = result.Scenario.LevelMethod;
            string how = (method == LevelMethod.Approximation ? "by " : "") + LevelMethods.NameOf(method);
            string settings = Plain.SharedSettings([.. _ranked.Select(each => each.Scenario)]);
            string runs = $"{LineCounts.Of(result.ReplicationCount, "run")} of {result.Demands:N0} orders";
            string margin = result.ReplicationCount == 1 ? $"{runs} gives no margin of error."
                : $"± is the 95 % margin of error of {runs}.";
            return $"With {settings}, and levels {how}. {margin}";
        }
    }

    /// <param name="curves">Simulates the curves that its page draws, for results in the order given.</param>
    public Findings ToFindings(Func<SimulationResult[], PolicyCurves[]> curves) => new(
        $"Levels for {Path.GetFileName(study.Table.Path)}",
        Summary(),
        study.Rows)
    {
        Items = ItemsOf([.. _ranked.Take(ItemList.MostPolicies)]),
        Notes = HasFollowedLevels ? [OfFollowedLevels] : [],
        Warnings = study.Warnings,
        Scenarios = study.Outcomes.Select(each => each.Result.AtLevels()),
        Page = () => PageOf(curves([.. _ranked.Select(each => each.Result)])),
    };

    /// <summary>It is worded only when it is read, which a table for programs never does.</summary>
    private IEnumerable<Block> Summary()
    {
        foreach (string verdict in PlanVerdict.Of(study, _ranked))
        {
            yield return new Lead(verdict);
        }

        if (HasFollowedLevels)
        {
            yield return new Lead(OfFollowedLevels);
        }

        yield return _ranked.Length > MostSideBySide
            ? PlanTables.Ranked(study, _ranked, Method)
            : PlanTables.SideBySide(study, _ranked, Method);
    }

    private AnswerPage PageOf(PolicyCurves[] curves)
    {
        curves = [.. curves.Zip(_ranked, (own, outcome) => own with { Name = outcome.Name })];
        ItemList items = ItemsOf(_ranked);
        return new AnswerPage(
            [.. FrontierFigure.Of(curves), .. FillRateFigure.AgainstTargets(curves)],
            [
                new Notice(Caution),
                .. _ranked.Length > MostSideBySide ? [PlanTables.SideBySide(study, _ranked, "")] : Array.Empty<Block>(),
                .. new TradeOffs(curves, isReplay: false).Section(items),
            ],
            items);
    }

    private ItemList ItemsOf(Outcome[] shown)
    {
        IEnumerable<ShownColumn> Show(int[] places)
        {
            IEnumerable<ItemResult> In(Outcome outcome) => places.Select(place => outcome.Result.Items[place]);
            string Heading(string measure, Outcome outcome) => Plain.Heading(measure, outcome.Name, _ranked.Length);
            IEnumerable<ShownColumn> Amounts(string measure, Func<ItemResult, double?> value) =>
                shown.Select(each => Plain.Amounts(Heading(measure, each), In(each).Select(value)));
            ShownColumn FillRates(Outcome outcome) => ShownColumn.Of(
                Heading("fill %", outcome), Plain.Percents([.. In(outcome).Select(item => item.FillRate)]));

            IEnumerable<ShownColumn> extra = shown[0].Point.Run.ExtraMeasures
                ? shown.SelectMany(each => ExtraColumns.Of(In(each), measure => Heading(measure, each)))
                : [];
            double?[] targets = [.. In(shown[0]).Select(item => item.Item.TargetFillRate)];
            ShownColumn[] target = targets.Any(each => each is not null) ? [Plain.Percents("target %", targets)] : [];
            return
            [
                Plain.Texts(Columns.Item.Name, In(shown[0]).Select(item => item.Item.Name)),
                .. Amounts("level", item => item.Level),
                .. target,
                .. shown.Select(FillRates),
                .. Amounts("stock", item => item.MeanStock.Value),
                .. extra,
            ];
        }

        IReadOnlyList<ItemResult> items = shown[0].Result.Items;
        return new ItemList(items.Count, place => ItemFacts.Of(items[place]), Orders[0], Show);
    }
}
