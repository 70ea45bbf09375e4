using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>All that <see cref="CostIndexRule"/> looks up. Its replications share them.</summary>
internal sealed class CostIndexTables
{
    /// <summary>An item's grid has the most points where there are few items, and the fewest in a catalogue.</summary>
    private const int MostPoints = 512, FewestPoints = 128, ManyItems = 256;

    private static readonly Memo<LoneItem.Problem, LoneItem> Items =
        new(LoneItem.Solve, lone => 64L * lone.Values.Length);

    private static readonly Memo<ResolvedScenario, CostIndexTables> Scenarios =
        new(scenario => new(scenario), tables => tables.Indices.Bytes + (tables._ladder?.Bytes ?? 0));

    private readonly ResolvedScenario _scenario;
    private readonly PriceLadder? _ladder;

    private CostIndexTables(ResolvedScenario scenario)
    {
        int points = scenario.Items.Count > ManyItems ? FewestPoints : MostPoints;
        double cycle = CycleOf(scenario);
        LoneItem?[] items =
        [
            .. scenario.Items.Select(item =>
                item.HasDemand ? Items.Of(LoneItem.Problem.Of(scenario, item, cycle, points)) : null),
        ];
        Indices = new IndexTable(items, [.. scenario.Items.Select(item => item.IndexLevel)]);
        _ladder = scenario.HasCapacity ? new PriceLadder(scenario, items, points / 2) : null;

        // A position between two points counts as at the nearer.
        Item WithGap(Item item, LoneItem? lone) => item with
        {
            MustOrderUnits =
                scenario.Settings.LineCostOf(item) > 0 ? (lone?.UpTo - lone?.Reorder - 0.5) * lone?.Spacing : 0,
        };
        _scenario = ResolvedScenario.Of(scenario.Settings with { Items = [.. scenario.Items.Zip(items, WithGap)] });
    }

    public IndexTable Indices { get; }

    /// <summary>They do not depend on the threshold, so a search for that makes them once.</summary>
    public static CostIndexTables Of(ResolvedScenario scenario) => Scenarios.Of(
        ResolvedScenario.Of((scenario.Follows ? Coarse(scenario) : scenario.Settings) with { IndexThreshold = null }));

    /// <summary>Unless it is set: the time to fill a truck, or with no capacity the economic order cycle.</summary>
    public static double CycleOf(ResolvedScenario scenario) => Math.Max(
        scenario.Settings.IndexCycle ?? (scenario.HasCapacity ? scenario.MeanCycle : scenario.Settings.EconomicCycle()),
        scenario.ReviewInterval ?? 0);

    /// <summary>An item is ordered once a cycle, or less often if its line costs much.</summary>
    public static Func<Item, double> Covers(ResolvedScenario scenario)
    {
        double cycle = CycleOf(scenario);
        return item => Math.Max(cycle, scenario.Settings.EconomicCycle(item, trucks: 0));
    }

    /// <summary>With no capacity, an order raises the items at or below their lone s to S.</summary>
    public IOrderLoader NewLoader() =>
        _ladder is null ? new OrderLoader(_scenario) : new LadderLoader(_scenario, _ladder);

    /// <summary>
    /// Where levels follow demand, the items are a little different each day. Rounded to three binary digits, they are
    /// mostly ones that have been solved before.
    /// </summary>
    private static Scenario Coarse(ResolvedScenario scenario)
    {
        static double Rounded(double x) =>
            x > 0 ? Math.ScaleB(Math.Round(Math.ScaleB(x, 2 - Math.ILogB(x))), Math.ILogB(x) - 2) : x;
        return scenario.Settings with
        {
            IndexCycle = Rounded(CycleOf(scenario)),
            Items =
            [
                .. scenario.Items.Select(item => item with
                {
                    InterarrivalMean = Rounded(item.InterarrivalMean),
                    InterarrivalScv = Rounded(item.InterarrivalScv),
                    SizeMean = Rounded(item.SizeMean),
                    SizeScv = Rounded(1 + item.SizeScv) - 1,
                    ShortagePrice = item.ShortagePrice is { } price ? Rounded(price) : null,
                }),
            ],
        };
    }
}
