using FullTruckload.Sim.Following;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>One scenario on its way through a history.</summary>
/// <param name="scenario">A valid one, whose levels are given or follow demand.</param>
/// <param name="index">Its place among those that are replayed.</param>
/// <param name="options">What to keep.</param>
internal sealed class ReplayRun(Scenario scenario, int index, ReplayOptions options)
{
    private readonly double[] _levels = scenario.FixedLevels();
    private readonly double[] _onOrder = new double[scenario.Items.Count];

    /// <summary>As in a simulation, the policy is shown no levels or costs.</summary>
    public ResolvedScenario System { get; } = InHistory(ResolvedScenario.ForTrucks(scenario), options);

    /// <summary>What moves the levels, if they follow demand.</summary>
    public Follower? Follower { get; set; }

    public Road Road { get; } = new();

    public Trial Trial => Trial.Measuring(options.Seed, 0);

    /// <summary>A ledger for a stretch that only leads up to the one that is reported on.</summary>
    public ReplayLedger RunUpLedger() => new(System, _levels);

    /// <summary>A ledger for the stretch of history that is reported on.</summary>
    public ReplayLedger NewLedger(double length, Diary? diary = null) => new(System, _levels, options.ExtraMeasures)
    {
        History = options.TracesStock ? new StockHistory(System, length) : null,
        Diary = diary,
        Tracer = options.OnEvent is { } onEvent ? new Tracer(System, each => onEvent(index, each)) : null,
    };

    /// <summary>Call it at time 0 of that stretch.</summary>
    public void Watch(Pass<ReplayLedger> pass)
    {
        foreach (TruckLine line in Road.Lines)
        {
            _onOrder[line.ItemIndex] += line.Quantity;
            pass.Ledger.Tracer?.Order(0, [line]);
        }

        pass.OnTruck = (time, lines) =>
        {
            pass.Ledger.Diary?.NoteTruck(time);
            pass.Ledger.Tracer?.Order(time, lines);
            options.OnTruck?.Invoke(index, time, lines);
        };
    }

    /// <param name="pass">It has reached the end.</param>
    /// <param name="length">The time that was measured.</param>
    /// <param name="start">Where the stock started, in words, if not where the policy puts it.</param>
    public ReplayResult Result(Pass<ReplayLedger> pass, double length, string? start)
    {
        Replication counted = pass.Ledger.Measured(length, pass.Trucks).WithOrders(pass.Orders);
        Replication totals = counted with { MeanLevels = Follower?.MeanLevels };
        var plan = new Plan(_levels, totals.Items.Sum(item => item.LinesDemanded), Warnings: []) { IsReplay = true };
        Scenario shown = Follower?.Describe(scenario).Scenario ?? scenario;
        return new ReplayResult(
            new SimulationResult(shown, plan, [totals]), pass.Ledger.StartingStock, _onOrder, start,
                pass.Ledger.History);
    }

    private static ResolvedScenario InHistory(ResolvedScenario system, ReplayOptions options)
    {
        HashSet<long> closed = [.. options.ClosedDays.Select(day => (long)day)];
        return system.Calendar is { } calendar && !(options.SteadyStart && closed.Count > 0)
            ? system with { Calendar = calendar with { FirstWeekday = options.FirstWeekday, Closed = closed } }
            : closed.Count == 0 ? system
            : throw new ArgumentException("Closed days need order days, and no steady start.", nameof(options));
    }
}
