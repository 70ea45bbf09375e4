using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Grids;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Plugins;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments;

/// <summary>
/// The library's door: what ftl does with files, for a program. <see cref="Simulator"/> does what needs none. A fault
/// in a file is thrown as an <see cref="InputException"/>.
/// </summary>
/// <param name="tell">
/// Is given, on any thread, what ftl writes to standard error. It is required, because warnings come only this way.
/// </param>
public sealed class Workbench(Action<Message> tell)
{
    private readonly Action<Message> _tell = tell ?? throw new ArgumentNullException(nameof(tell));
    private RunContext? _context;

    /// <summary>The most threads to use. Unless set, one a processor. It never affects a result.</summary>
    public int? Threads { get; init; }

    /// <summary>Stops the work. What a grid has finished is kept.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told a few times a second, on a thread of its own, how far a long step has come.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>The paths of assemblies whose policies tables and definitions may name. Their code is run.</summary>
    public IReadOnlyList<string> Plugins { get; init; } = [];

    /// <summary>The built-in policies, and then the plug-ins'.</summary>
    public IReadOnlyList<Policy> Policies => Context.Policies.All;

    private RunContext Context => LazyInitializer.EnsureInitialized(ref _context, () => new RunContext(
        _tell,
        Progress,
        new Workers(Threads, Cancellation),
        PluginLoader.Load(Plugins, text => _tell(new Message(MessageKind.Warning, text)))));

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
    public IReadOnlyList<double> ReadPositions(string path, Scenario scenario, DecimalMark? decimalMark = null) =>
        PositionsTable.Read(path, scenario, new TableOptions { DecimalMark = decimalMark }, Context.Warn).Positions;

    /// <summary>
    /// Estimates each item's demand from an order history, as ftl fit does. Those with most lines lead.
    /// </summary>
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
        var replay = HistoryReplay.Run(OrderHistory.Open(orders, Context), scenarios, options ?? new(), Context);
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
    /// Does one share of a definition's work, numbered from 1. A later <see cref="Run"/> merges the shares.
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
