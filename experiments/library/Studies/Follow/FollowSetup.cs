using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What the user gives beside a history that is to be followed.</summary>
internal sealed record FollowInputs(ItemsTable? Table, TableSource? Forecast, TableSource? IgnoredDays);

/// <summary>A history's items as scenarios whose levels follow it, with what the user's other tables add.</summary>
/// <remarks>
/// The items come in the order of their first demands, after any that are forecast. So a later line cannot change an
/// item's place, nor with it the last bit of any sum.
/// </remarks>
internal sealed class FollowSetup
{
    private readonly int[] _places;
    private readonly RecordedDemand[] _forecast;
    private readonly IgnoredDays[] _ignoredDays;

    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public FollowSetup(ScenarioRequest request, OrderHistory history, FollowInputs inputs, RunContext context)
    {
        (Request, History, Table) = (request, history, inputs.Table);
        var survey = new HistorySurvey(history);
        Warnings = [.. survey.Warnings()];
        if (history.Window.Days > Limits.FollowedDays)
        {
            throw new InputException(
                history.Query.Location,
                $"the history runs from {history.Window}, more than the limit of {Limits.FollowedDays:N0} days");
        }

        ForecastFile? forecast = inputs.Forecast is { } given ? ForecastFile.Read(given, history, context) : null;
        List<ItemDays> marked =
            inputs.IgnoredDays is { } days ? IgnoredDaysTable.Read(days, history.Query.DateOrder, context.Warn) : [];
        string[] listed = [.. Table?.Rows.Select(row => row.Name).Distinct() ?? []];
        IEnumerable<string> sold = survey.FirstDays.Keys.Select(item => history.Items[history.HeirOf(item)]);
        string[] names = [.. (forecast?.Items ?? []).Union(sold).Union(listed.Except(history.OtherItems))];

        var places = names.Index().ToDictionary(each => each.Item, each => each.Index);
        _places = [.. history.Items.Select(name => places.GetValueOrDefault(name, -1))];
        _forecast = forecast?.Days ?? [];
        _ignoredDays =
            [.. DaysToIgnore.Of(marked, history, survey, _places, context).Where(each => each.ItemIndex != -1)];
        Scenarios = [.. request.Policies.Select(policy => FollowScenario.Of(policy, names, Table, request))];
        Guard(() => Array.ForEach(Scenarios, Simulator.CheckFollowing));

        CheckTable(listed, context);
        NoteStrangers(inputs.Forecast?.Name, forecast?.Items ?? [], "goes without a forecast", context);
        NoteStrangers(
            inputs.IgnoredDays?.Name, marked.Select(row => row.Item).OfType<string>(), "is learnt from", context);
        if (forecast is not null && ForecastBias.Warning(inputs.Forecast!.Name, forecast, history) is { } bias)
        {
            Warnings = [.. Warnings, bias];
        }
    }

    public ScenarioRequest Request { get; }

    public OrderHistory History { get; }

    public ItemsTable? Table { get; }

    /// <summary>One for each policy.</summary>
    public Scenario[] Scenarios { get; }

    /// <summary>What in the history or the forecast may mislead the levels.</summary>
    public string[] Warnings { get; }

    /// <summary>What the engine is told beside the demands.</summary>
    public ReplayOptions Options(bool tracesStock = false, TruckObserver? onTruck = null) => new()
    {
        Forecast = _forecast,
        IgnoredDays = _ignoredDays,
        PeriodEnds = History.PeriodEnds,
        FirstWeekday = History.Window.First.DayOfWeek,
        Seed = Request.Run.Seed,
        TracesStock = tracesStock,
        OnTruck = onTruck,
    };

    /// <summary>The history's demands, for the engine. The share done is told to the watch.</summary>
    public IEnumerable<RecordedDemand> Demands(ProgressWatch progress)
    {
        foreach (OrderDemand demand in History.Demands())
        {
            HistoryReplay.CheckSize(History, demand, Scenarios[0], _places[demand.Item]);
            progress.Report(demand.Time / History.Window.Length);
            yield return new RecordedDemand(demand.Time, _places[demand.Item], demand.Quantity);
        }
    }

    /// <summary>Runs the engine, and lays what it refuses at the option or the line that is at fault.</summary>
    public void Guard(Action run)
    {
        try
        {
            run();
        }
        catch (ScenarioException error)
        {
            ItemRow? row = Table?.Rows.FirstOrDefault(each => each.Name == error.ItemName);
            bool isOption = Request.Options.Keys.Any(each => each.Name == error.Key);
            string hint = error.Key != Setting.TargetFillRate.Name ? ""
                : Table is null ? "; give one for all items, or each its own with --items"
                : "; give it in the table, or with --target-fill-rate for all items that have none there";
            throw new InputException(
                row?.Location ?? (isOption ? Location.OfOption(error.Key) : History.Query.Location),
                error.Message + hint);
        }
    }

    /// <summary>The error for a history that is too short.</summary>
    public InputException TooShort(Location location, int days, int needed, string purpose) => new(
        location,
        $"{purpose} needs at least {needed} days of history, up to {History.Window.First.AddDays(needed - 1):O}, and "
        + $"there {(days == 1 ? "is" : "are")} only {Math.Max(days, 0)} from {History.Window.First:O}");

    private void CheckTable(string[] listed, RunContext context)
    {
        if (Table is not { } table)
        {
            return;
        }

        NoteStrangers(table.Path, listed, "goes without its own settings", context);
        HashSet<string> known = [.. listed, .. History.ItemsRead, .. History.OtherItems];
        if (table.Rows.FirstOrDefault(row => row.Label(Successors.Column) is { } next
            && !known.Contains(CellText.ItemName(next))) is { } replaced)
        {
            throw new InputException(
                replaced.Location,
                $"{Successors.Column} names {CellText.Quote(replaced.Label(Successors.Column))}, which neither the "
                    + "table nor the history has; if it is new, give it a row");
        }

        if (Request.Options.GetValueOrDefault(Setting.LeadTime) is { } leadTime
            && table.Rows.FirstOrDefault(
                row => (table.ValueIn(row, Setting.LeadTime) ?? leadTime) != leadTime) is { } other)
        {
            context.Warn($"{other.Location}: the table's one lead time is not used; all items take that of "
                + $"--lead-time, {Wording.Number(leadTime)}");
        }

        if (table is { IsInDays: false, TimeUnit: { } unit })
        {
            context.Warn($"{table.Path}: its time_unit is {CellText.Quote(unit)}, but its costs are taken per day");
        }
    }

    /// <summary>A name that is spelt otherwise than in the history would quietly leave its item without.</summary>
    private void NoteStrangers(string? path, IEnumerable<string> names, string fate, RunContext context)
    {
        string[] strangers = [.. names.Except(History.Items).Except(History.OtherItems)];
        if (strangers.Length > 0)
        {
            context.Warn($"{path}: the history has no line for {TableHeader.List(strangers)}; "
                + $"unless {(strangers.Length == 1 ? "it is" : "they are")} new, a misspelt item {fate}");
        }
    }
}
