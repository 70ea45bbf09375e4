using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Plugins;
using FullTruckload.Sim.Experiments.Views;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments;

/// <summary>
/// The library's door. Each command of ftl is one method, from a request to an <see cref="Answer"/>, and ftl uses
/// nothing else. <see cref="Simulator"/> does what needs no table. Bad input throws an <see cref="InputException"/>.
/// </summary>
/// <param name="tell">Is given, on any thread, what ftl writes to standard error.</param>
public sealed partial class Workbench(Action<Message> tell)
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

    /// <summary>
    /// Where answers are printed, as ftl prints them to standard output. An answer that is printed keeps only what its
    /// request asks for, so it may have no descriptions to save and no page. Unless set, nothing is printed.
    /// </summary>
    public TextWriter? Output { get; init; }

    /// <summary>The width of the terminal that shows <see cref="Output"/>. Unless set, a program reads it.</summary>
    public int? TerminalWidth { get; init; }

    /// <summary>The built-in policies, and then the plug-ins'.</summary>
    public IReadOnlyList<Policy> Policies => Context.Policies.All;

    private RunContext Context => LazyInitializer.EnsureInitialized(ref _context, () => new RunContext(
        _tell,
        Progress,
        new Workers(Threads, Cancellation),
        PluginLoader.Load(Plugins, text => _tell(new Message(MessageKind.Warning, text)))));

    /// <inheritdoc cref="FitRequest"/>
    public Answer Fit(FitRequest request) => Ask(request);

    /// <inheritdoc cref="PlanRequest"/>
    public Answer Plan(PlanRequest request) => Ask(request);

    /// <inheritdoc cref="SimulateRequest"/>
    public Answer Simulate(SimulateRequest request) => Ask(request);

    /// <inheritdoc cref="LoadRequest"/>
    public Answer Load(LoadRequest request) => Ask(request);

    /// <inheritdoc cref="ReplayRequest"/>
    public Answer Replay(ReplayRequest request) => Ask(request);

    /// <inheritdoc cref="FollowRequest"/>
    public Answer Follow(FollowRequest request) => Ask(request);

    /// <inheritdoc cref="OrderRequest"/>
    public Answer Order(OrderRequest request) => Ask(request);

    /// <inheritdoc cref="BacktestRequest"/>
    public Answer Backtest(BacktestRequest request) => Ask(request);

    /// <inheritdoc cref="RunRequest"/>
    public Answer Run(RunRequest request) => Ask(request);

    /// <inheritdoc cref="ReportRequest"/>
    public Answer Report(ReportRequest request) => Ask(request);

    /// <inheritdoc cref="StatusRequest"/>
    public Answer Status(StatusRequest request) => Ask(request);

    /// <inheritdoc cref="InitRequest"/>
    public Answer Init(InitRequest request) => Ask(request);

    /// <summary>The settings that a request of this kind may have, with those of the plug-ins' policies.</summary>
    public IReadOnlyList<SettingOption> OptionsOf(PolicyRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        return [.. request.Options(Context.Policies.With(request.NamedPolicies))];
    }

    private Answer Ask(Request request)
    {
        ArgumentNullException.ThrowIfNull(request);
        RunContext context = Context with
        {
            Workers = new Workers(request.Threads ?? Threads, Cancellation),
            Policies = Context.Policies.With(request.NamedPolicies),
        };
        return request.Run(context, new Screen(Output ?? TextWriter.Null, TerminalWidth));
    }
}
