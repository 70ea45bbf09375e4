using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What ftl backtest answers for a business, or against today's rule.</summary>
internal sealed class SwitchAnswer
{
    private readonly SwitchStudy _study;
    private readonly SwitchTables _tables;
    private readonly FollowSetup[] _lanes;
    private readonly Contender[] _shown;

    // The policy that saves most, or else the first; and its run at the first target.
    private readonly Offer? _best;
    private readonly Contender _leading;

    public SwitchAnswer(SwitchStudy study, SwitchTables tables)
    {
        (_study, _tables, _lanes, _shown) = (study, tables, study.Business.Lanes, [.. study.Shown]);
        _best = Offers(Enumerable.Range(0, _lanes.Length)).MaxBy(offer => offer.Share);
        _leading = _shown.First(run => run.Name == (_best?.Policy ?? run.Name));
    }

    private string StockLabel => _study.HasPrices ? "stock value" : "mean stock";

    private IEnumerable<string> Remarks
    {
        get
        {
            if (_study.Today is not null)
            {
                yield return "Today's rule learns from the last 13 weeks. It orders a truck when the items at "
                    + "their reorder points need a quarter of one, and tops it up by days of supply.";
                yield return "Stock at equal fill rates is read between runs. Where trucks are few, much of a "
                    + "difference is chance.";
            }
            else
            {
                yield return "To see what switching would save, name today's rule with --against.";
            }

            if (_leading.Total.Unpreventable > 0)
            {
                yield return "A miss is unpreventable from an item's first order, or a giant one, until a truck can be "
                    + "there.";
            }

            if (_study.Business.UnitsRetired > 0)
            {
                yield return $"Discontinued items are left out, with {Plain.Amount(_study.Business.UnitsRetired)} "
                    + "units of the history.";
            }

            if (_study.Business.History.Period is { } period)
            {
                yield return $"Each {period.Name}'s total was met evenly over its days, and learnt when it ended.";
            }
        }
    }

    private IEnumerable<string> Warnings
    {
        get
        {
            string[] unpriced =
            [
                .. _tables.Items.Select(at => _lanes[at.Lane].Scenarios[0].Items[at.Item])
                    .Where(item => _study.HasPrices && item.UnitCost is null).Select(item => item.Name).Distinct(),
            ];
            var silences = _lanes.Zip(_leading.Lanes, (lane, run) => SilenceText.Named(
                run.Result!.Silences, run.Result.Replay.Achieved.Scenario, lane.Warehouse));
            return
            [
                .. BacktestStudy.WarningsOf(_study.Business.Source),
                .. SilenceText.Of(silences.SelectMany(each => each), _study.Days.Window),
                .. unpriced is [] ? [] : new[] { $"with no unit_cost, {TableHeader.List(unpriced)} count as worth 0" },
            ];
        }
    }

    public Findings ToFindings() => new(
        $"Back-test, {_study.Days.Window}",
        [.. Recommendation(), .. Achieved(), .. AtEqualService(), .. BySupplier(), .. AsRun()],
        _shown.Select(_tables.Rows))
    {
        Items = ItemsOf(withToday: false),
        ExtraTables = [("Curves", _tables.Curves)],
        Remarks = [.. Remarks],
        Warnings = [.. Warnings],
        Page = () => new AnswerPage([Curves()], [], ItemsOf(withToday: true)),
    };

    private static string Trucks(Score score) => LineCounts.Of((long)Math.Round(score.Trucks), "truck");

    private IEnumerable<Offer> Offers(IEnumerable<int> lanes) =>
        from policy in _study.Today is null ? [] : _lanes[0].Request.Policies
        let offer = Offer.Of(_study, policy.Name, lanes)
        where offer is not null
        select offer;

    private string Stock(double stock) =>
        _study.HasPrices ? $"stock worth {Plain.Amount(stock)}" : $"{Plain.Amount(stock)} units in stock";

    private string NameOf(Contender run) => run.IsTodays ? "today's rule"
        : _shown.Count(each => each.Name == run.Name) > 1 ? $"{run.Name} {100 * run.Value:0.##} %"
        : run.Name;

    private IEnumerable<Lead> Recommendation()
    {
        if (_study.Today is not { } rule)
        {
            yield break;
        }

        if (_best is not { } offer)
        {
            yield return new($"Keep today's rule, {rule}: no target served as much as its lowest setting.");
            yield break;
        }

        string advice = offer.Advice switch
        {
            "switch" => $"Switch to {offer.Policy}.",
            "keep" => "Keep today's rule.",
            _ => "Switching would change little.",
        };
        string served = Plain.Percent(offer.Own.FillRate) == Plain.Percent(offer.Today.FillRate) ? "as much"
            : Plain.Percent(offer.Own.FillRate);
        string aim = offer.Own.Target is { } target ? $"With a target of {100 * target:0.#} %" : "At least cost";
        yield return new($"{advice} Today's rule, {rule}, serves {Plain.Percent(offer.Today.FillRate)} of all units at "
            + $"once, with {Stock(offer.Today.Stock)} and {Trucks(offer.Today)}. {aim}, {offer.Policy} serves {served} "
            + $"with {100 * Math.Abs(offer.Share):0} % {(offer.Saving >= 0 ? "less" : "more")}: "
            + $"{Stock(offer.Own.Stock)}, and {Trucks(offer.Own)}.");
    }

    private IEnumerable<Lead> Achieved()
    {
        Score own = _leading.Total;
        string aim = _leading.Value is { } target ? $"For a target of {100 * target:0.##} %" : "For least cost";
        string without = own.Unpreventable == 0 ? ""
            : $", or {Plain.Percent(own.WithoutUnpreventable)} without the misses that no level could prevent,";
        yield return new($"{aim}, {_leading.Name} served {Plain.Percent(own.FillRate)}{without} with "
            + $"{Stock(own.Stock)} and {Trucks(own)}.");
    }

    /// <summary>With one policy, the recommendation says it all.</summary>
    private IEnumerable<Block> AtEqualService()
    {
        Offer[] offers = [.. Offers(Enumerable.Range(0, _lanes.Length))];
        return offers.Length < 2 ? []
            : [new Heading("By policy"), OfferTable("policy", [.. offers.Select(x => (x.Policy, (Offer?)x))])];
    }

    private IEnumerable<Block> BySupplier()
    {
        var suppliers = Enumerable.Range(0, _lanes.Length).GroupBy(lane => _lanes[lane].Lane.Supplier?.Name ?? "")
            .Where(lanes => lanes.Any(lane => _leading.Lanes[lane].Score.Units > 0)).ToArray();
        if (_lanes[0].Lane.Supplier is null)
        {
            return [];
        }

        Score ScoreOf(IEnumerable<int> lanes) => Score.Sum(lanes.Select(lane => _leading.Lanes[lane].Score));
        TableBlock table = _study.Today is null
            ? ScoreTable(CommandColumns.Supplier, [.. suppliers.Select(each => (each.Key, ScoreOf(each), true))])
            : OfferTable(
                CommandColumns.Supplier, [.. suppliers.Select(x => (x.Key, Offer.Of(_study, _leading.Name, x)))]);
        return [new Heading($"By supplier, under {_leading.Name}"), table];
    }

    private IEnumerable<Block> AsRun()
    {
        string caption = $"From {_study.Days.Window}, after {LineCounts.Of(_study.Days.Before, "day")} of history"
            + (_lanes.Length > 1 ? $", in {LineCounts.Of(_lanes.Length, "lane")}." : ".");
        TableBlock table = ScoreTable("", [.. _shown.Select(run => (NameOf(run), run.Total, !run.IsTodays))]);
        return [new Heading("As run"), table with { Caption = caption }];
    }

    private TableBlock OfferTable(string heading, (string Name, Offer? Offer)[] rows)
    {
        IEnumerable<double?> Of(Func<Offer, double> value) =>
            rows.Select(row => row.Offer is { } offer ? value(offer) : (double?)null);
        ShownColumn[] freight = rows.Any(row => row.Offer?.Today.Freight > 0)
            ? [Plain.Amounts("freight saved", Of(offer => offer.Today.Freight - offer.Own.Freight))]
            : [];
        return new(
            [
                Plain.Texts(heading, rows.Select(row => row.Name)),
                Plain.Texts("advice", rows.Select(row => row.Offer?.Advice ?? "keep")),
                Plain.Percents("fill %", Of(offer => offer.Today.FillRate)),
                Plain.Amounts($"{StockLabel}, today", Of(offer => offer.Today.Stock)),
                Plain.Amounts("saved", Of(offer => offer.Saving)),
                Plain.Amounts("saved %", Of(offer => Math.Round(100 * offer.Share))),
                Plain.Amounts("trucks, today", Of(offer => Math.Round(offer.Today.Trucks))),
                Plain.Amounts("trucks, new", Of(offer => Math.Round(offer.Own.Trucks))),
                .. freight,
            ],
            "Each row compares the two at its own fill rate, so rows need not add up to the whole."
                + (rows.Any(row => row.Offer is null) ? " With no figures, no target served as much as today." : ""));
    }

    private TableBlock ScoreTable(string heading, (string Name, Score Score, bool Follows)[] rows) => new(
    [
        Plain.Texts(heading, rows.Select(row => row.Name)),
        Plain.Percents("fill %", rows.Select(row => (double?)row.Score.FillRate)),
        Plain.Percents(
            "without unpreventable", rows.Select(row => row.Follows ? row.Score.WithoutUnpreventable : (double?)null)),
        Plain.Amounts(StockLabel, rows.Select(row => (double?)row.Score.Stock)),
        Plain.Amounts("trucks", rows.Select(row => (double?)row.Score.Trucks)),
    ]);

    private FigureBlock Curves()
    {
        static Mark MarkOf(Score score) => new(100 * score.FillRate, score.Stock);
        static SeriesStyle StyleOf(Contender run) =>
            run.IsTodays ? new(Colour: null, Marker: 1, Dash: 1) : new(Palette.ColourOf(run.Name), Marker: 0, Dash: 0);

        // The far ends of the curves would squeeze the part that matters.
        double fewest = _shown.Min(run => run.Total.Missed) / 3, most = _shown.Max(run => run.Total.Missed) * 3;
        IGrouping<string, Contender>[] curves = [.. _study.Runs.GroupBy(run => run.Name)];
        Series[] series =
        [
            .. curves.SelectMany(runs => new Series[]
            {
                new(
                    StyleOf(runs.First()) with { Marker = null },
                    [.. Score.Efficient([.. runs.Select(run => run.Total)])
                        .Where(score => score.Missed >= fewest && score.Missed <= most).Select(MarkOf)]),
                new(
                    StyleOf(runs.First()) with { Dash = null },
                    [.. runs.Where(run => run.IsShown).Select(run => MarkOf(run.Total))]),
            }),
        ];
        var axis = new Axis(_study.HasPrices ? Measure.StockValue.Label : Measure.TotalStock.Label) { Reference = 0 };
        LegendEntry[] legend =
        [
            .. from run in curves.Select(runs => runs.First())
               select new LegendEntry(run.IsTodays ? NameOf(run) : run.Name, StyleOf(run)),
        ];
        var chart = new Chart(AnswerPage.FillRateAxis, [new Panel("What service takes", axis, series)])
        {
            Legend = [new("", legend)],
        };
        return AnswerPage.Figure(chart, "Stock against fill rate", "Marks are the settings that were asked for.");
    }

    /// <summary>One policy's figures, so that the list stays readable. The rows have every run's.</summary>
    private ItemList ItemsOf(bool withToday)
    {
        Contender[] runs = [_leading, .. _shown.Where(run => withToday && run.IsTodays)];
        ItemFacts FactsOf(Contender run, int place) => ItemFacts.Of(SwitchTables.ResultOf(run, _tables.Items[place]));
        IEnumerable<ShownColumn> Show(int[] places)
        {
            IEnumerable<ItemFacts> In(Contender run) => places.Select(place => FactsOf(run, place));
            string Heading(string measure, Contender run) => Plain.Heading(measure, NameOf(run), runs.Length);
            ShownColumn lanes = Plain.Texts("lane", places.Select(place => _lanes[_tables.Items[place].Lane].Name));
            return
            [
                Plain.Texts(Columns.Item.Name, In(_leading).Select(item => item.Name)),
                .. _lanes.Length > 1 ? [lanes] : Array.Empty<ShownColumn>(),
                Plain.Amounts("ordered", In(_leading).Select(item => item.Demand)),
                Plain.Amounts(Heading("missed", _leading), In(_leading).Select(item => item.Missed)),
                .. runs.Select(run => Plain.Percents(Heading("fill %", run), In(run).Select(item => item.FillRate))),
                .. runs.Select(run => Plain.Amounts(Heading("stock", run), In(run).Select(item => item.Stock))),
            ];
        }

        return new ItemList(_tables.Items.Length, place => FactsOf(_leading, place), ItemOrder.Missed, Show);
    }
}
