using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What the user gives beside a history that is to be followed.</summary>
internal sealed record FollowInputs(ItemsTable? Table, TableSource? Forecast, TableSource? IgnoredDays);

/// <summary>A history that is to be followed, checked against the user's other tables.</summary>
internal sealed class FollowedHistory
{
    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public FollowedHistory(ScenarioRequest request, OrderHistory history, FollowInputs inputs, RunContext context)
    {
        (History, Table) = (history, inputs.Table);
        var survey = new HistorySurvey(history);
        Warnings = [.. survey.Warnings()];
        if (history.Window.Days > Limits.FollowedDays)
        {
            throw new InputException(
                history.Query.Location,
                $"the history runs from {history.Window}, more than the limit of {Limits.FollowedDays:N0} days");
        }

        Forecast = inputs.Forecast is { } given ? ForecastFile.Read(given, history, context) : null;
        List<ItemDays> marked =
            inputs.IgnoredDays is { } days ? IgnoredDaysTable.Read(days, history.Query.DateOrder, context.Warn) : [];
        string[] listed = [.. Table?.Rows.Select(row => row.Name).Distinct() ?? []];
        Sold = [.. survey.FirstDays.Keys.Select(item => history.Items[history.HeirOf(item)])];
        Names = [.. (Forecast?.Items ?? []).Union(Sold).Union(listed.Except(history.OtherItems))];
        MarkedDays = DaysToIgnore.Of(marked, history, survey, context);

        CheckTable(listed, request, context);
        NoteStrangers(inputs.Forecast?.Name, Forecast?.Items ?? [], "goes without a forecast", context);
        NoteStrangers(
            inputs.IgnoredDays?.Name, marked.Select(row => row.Item).OfType<string>(), "is learnt from", context);
        if (Forecast is not null && ForecastBias.Warning(inputs.Forecast!.Name, Forecast, history) is { } bias)
        {
            Warnings = [.. Warnings, bias];
        }
    }

    public OrderHistory History { get; }

    public ItemsTable? Table { get; }

    public ForecastFile? Forecast { get; }

    public MarkedDays[] MarkedDays { get; }

    /// <summary>The items that get demands of the history: their own, or those of items that they replace.</summary>
    public string[] Sold { get; }

    /// <summary>
    /// All items, in the order of their first demands, after any that are forecast. So a later line cannot change an
    /// item's place, nor with it the last bit of any sum.
    /// </summary>
    public string[] Names { get; }

    /// <summary>What in the history or the forecast may mislead the levels.</summary>
    public string[] Warnings { get; }

    /// <summary>The error for a history that is too short.</summary>
    public InputException TooShort(Location location, int days, int needed, string purpose) => new(
        location,
        $"{purpose} needs at least {needed} days of history, up to {History.Window.First.AddDays(needed - 1):O}, and "
        + $"there {(days == 1 ? "is" : "are")} only {Math.Max(days, 0)} from {History.Window.First:O}");

    /// <summary>The error for a history at whose end no item has demand. Its warnings may say why.</summary>
    public InputException NothingSells(RunContext context)
    {
        Array.ForEach(Warnings, context.Warn);
        return new(
            History.Query.Location,
            $"on {History.Window.Last:O} no item is selling, or has sold for a week yet; check --to");
    }

    /// <exception cref="InputException">The history is too short to give levels.</exception>
    public void CheckLength()
    {
        if (History.Window.Days < FollowedLevels.FewestDays)
        {
            throw TooShort(History.Query.Location, History.Window.Days, FollowedLevels.FewestDays, "following demand");
        }
    }

    private void CheckTable(string[] listed, ScenarioRequest request, RunContext context)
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

        if (request.Options.GetValueOrDefault(Setting.LeadTime) is { } leadTime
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
