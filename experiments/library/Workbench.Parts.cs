using System.Runtime.CompilerServices;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Grids;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments;

// The parts of the commands that give the engine's own types, for a program that goes on with Simulator.
public sealed partial class Workbench
{
    /// <summary>
    /// Reads an items table, with any other settings that it records. The levels are given if the table has some for
    /// the policy, and are otherwise to be calibrated. Those of ftl follow are marked as following.
    /// </summary>
    public Scenario ReadScenario(
        string path, Policy policy, double capacity, double leadTime, DecimalMark? decimalMark = null)
    {
        ArgumentNullException.ThrowIfNull(policy);
        var options = new TableOptions { DecimalMark = decimalMark };
        ItemsTable table = ItemsReader.Read(path, options, Context.Policies, Context.Warn).ForCapacity(capacity);
        IReadOnlyList<Item> items = table.ItemsFor(policy, _ => null);
        LevelMethod method = items.Any(item => item.Level is not null) ? LevelMethod.Given : LevelMethod.Calibrated;
        Dictionary<Setting, double?> given = new() { [Setting.Capacity] = capacity, [Setting.LeadTime] = leadTime };
        return table.WithMethod(Assemble.Scenario(
            policy, method, items, each => given.GetValueOrDefault(each) ?? table.Recorded(each, policy, method)));
    }

    /// <summary>
    /// Reads the items' inventory positions, in the scenario's order, for <see cref="Simulator.DueTrucks"/>.
    /// </summary>
    public IReadOnlyList<double> ReadPositions(string path, Scenario scenario, DecimalMark? decimalMark = null)
    {
        var reading = new StockReading(new() { DecimalMark = decimalMark }, DateOrder: null, Today: null, Context.Warn);
        Stock[] stock = PositionsTable.Read(path, openOrders: null, reading).OfPlan(scenario.Items, [], Context.Warn);
        return [.. stock.Select(each => each.Net + each.OnOrder)];
    }

    /// <summary>
    /// Estimates each item's demand from an order history, as ftl fit does. Those with most lines lead.
    /// </summary>
    [OverloadResolutionPriority(1)] // Fit(new(...)) means this one.
    public IReadOnlyList<ItemFit> Fit(OrderQuery orders)
    {
        var fit = Fitting.Fit.Of(OrderHistory.Open(orders, Context));
        Array.ForEach([.. FitWarnings.Of(fit)], Context.Warn);
        return [.. fit.Items.Zip(
            FitTable.Items(fit), (fitted, item) => new ItemFit(item, fitted.Lines, [.. fitted.Flags]))];
    }

    /// <summary>Tries levels on an order history, as ftl replay does. Items are matched by name.</summary>
    /// <param name="orders">The history, and the unit of the scenarios' times.</param>
    /// <param name="scenarios">Scenarios with the same items, in one order, that have levels.</param>
    /// <param name="options">The warm-up, and what to keep beyond the measures.</param>
    public IReadOnlyList<ReplayResult> Replay(
        OrderQuery orders, IReadOnlyList<Scenario> scenarios, ReplayOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(scenarios.Count, nameof(scenarios));
        var history = OrderHistory.Open(orders, Context);
        DayOfWeek first = history.Window.First.DayOfWeek;
        options ??= new() { FirstWeekday = first };
        var replay = options.FirstWeekday == first || scenarios.All(each => each.OrderDays == Weekdays.None)
            ? HistoryReplay.Run(history, scenarios, options, Context)
            : throw new ArgumentException($"For order days, FirstWeekday must be {first}.", nameof(options));
        Array.ForEach(replay.Warnings, Context.Warn);
        Context.Note(replay.Unplanned.Summary);
        return replay.Results;
    }

    /// <summary>
    /// Runs a definition to its results, as ftl run does, and carries on from any work in its folder.
    /// </summary>
    /// <param name="definition">The path of a TOML file.</param>
    /// <param name="outputFolder">The results go to a folder in this one that has the file's name.</param>
    /// <param name="isQuick">Whether to shorten the runs, and mark the results so.</param>
    public ExperimentResult Run(string definition, string outputFolder, bool isQuick = false)
    {
        ExperimentRun run = Prepare(definition, outputFolder, isQuick);
        return new ExperimentResult(run.Folder.Path, run.Complete());
    }

    /// <summary>
    /// Does one share of a definition's work, numbered from 1. A later run of the whole merges the shares.
    /// </summary>
    /// <returns>Whether every point succeeded.</returns>
    public bool RunShard(string definition, string outputFolder, int shard, int shards, bool isQuick = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shard);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shard, shards);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shards, ShardPlan.MostShards);
        ExperimentRun run = Prepare(definition, outputFolder, isQuick);
        return run.Contribute(new ShardPlan([run.Experiment], shards), shard);
    }

    /// <summary>
    /// Makes the figures and report of one result, or of each in a folder with their index, again, as ftl report does.
    /// </summary>
    /// <returns>The paths of their pages.</returns>
    public IReadOnlyList<string> Report(string folder)
    {
        string[] pages = [.. StoredReports.Remake(folder, Context)];
        StoredReports.RemakeIndex(folder, Context);
        return pages;
    }

    private ExperimentRun Prepare(string definition, string outputFolder, bool isQuick) => Directory.Exists(definition)
        ? throw new InputException(new Location(definition), "this is a folder; give one definition at a time")
        : ExperimentRun.Prepare(DefinitionFiles.Find([definition]), outputFolder, isQuick, Context)[0];
}
