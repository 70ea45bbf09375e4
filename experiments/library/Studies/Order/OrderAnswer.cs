using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What ftl order answers.</summary>
internal sealed class OrderAnswer(OrderStudy study, ItemDetails details)
{
    /// <summary>The summary shows so many items of each kind that needs attention.</summary>
    private const int MostAlerts = 5;

    private readonly LaneOrder[] _lanes = study.Lanes;

    public static IReadOnlyList<ItemOrder> Orders { get; } = [ItemOrder.AsGiven, ItemOrder.Quantity, ItemOrder.ByName];

    private string Day => $"{study.Today.DayOfWeek} {study.Today:O}";

    private string Attention => study.Alerts is [] ? "Nothing needs attention."
        : $"Look at {string.Join("; ", Alert.Counted(study.Alerts).Select(kind => kind.Count))}.";

    private string Verdict
    {
        get
        {
            if (study.Lines is [])
            {
                return _lanes.Any(lane => lane.Dates.Has(study.Today))
                    ? $"No truck is due on {Day}."
                    : $"No supplier takes orders on {Day}, the day after the history. For a later morning, give --to "
                        + "the day before it.";
            }

            double? cost = OrderTables.Total(study.Lines, line => line.Cost);
            int suppliers = study.Lines.DistinctBy(line => line.Lane.Setup.Lane.Supplier!.Name).Count();
            return $"On {Day}, order {LineCounts.Of(_lanes.Sum(lane => lane.Trucks.Length), "truck")} from "
                + $"{LineCounts.Of(suppliers, "supplier")}, with {LineCounts.Of(study.Lines.Length, "line")}"
                + (cost is null ? "." : $" worth {Alert.Amount(cost.Value)}.");
        }
    }

    private string Method => $"The levels follow demand under {_lanes[0].Scenario.Policy}, "
        + (_lanes[0].Scenario.Objective == Objective.Cost ? "for least cost."
            : $"for a target of {100 * study.Business.Target:0.##} % where the items table gives none.");

    public Findings ToFindings()
    {
        var tables = new OrderTables(study, details);
        var lines = new ItemList(study.Lines.Length, FactsOf, Orders[0], Show) { Noun = "line", IsNeededWhole = true };
        var silences = _lanes.SelectMany(
            lane => SilenceText.Named(lane.Levels.Silences, lane.Scenario, lane.Setup.Warehouse));
        Block[] summary = [new Lead(Attention), new Lead(Verdict), .. Alerts(), new Heading("Lanes"), Lanes()];
        return new Findings($"Orders for {Day}", summary, [tables.Lines])
        {
            Items = lines,
            ExtraTables = [("Trucks", tables.Trucks), ("Attention", tables.Attention), ("Lanes", tables.Lanes)],
            IsPrinted = true,
            Remarks = [Method],
            Notes = [.. Alert.Sentences(study.Alerts), Verdict, Method],
            Warnings =
            [
                .. study.Business.Source.Warnings,
                .. SilenceText.Of(
                    silences.Where(each => each.Days.LastDay == study.Business.History.Window.Days - 1),
                    study.Business.History.Window),
            ],
            Page = () => new AnswerPage([], [], lines),
        };
    }

    private ItemFacts FactsOf(int line) => new(study.Lines[line].Item.Name) { Quantity = study.Lines[line].Quantity };

    private IEnumerable<ShownColumn> Show(int[] places)
    {
        PurchaseLine[] lines = [.. places.Select(place => study.Lines[place])];
        return
        [
            Plain.Texts(Columns.Item.Name, lines.Select(line => line.Item.Name)),
            Plain.Texts(CommandColumns.Truck, lines.Select(line => $"{line.Lane.Setup.Name} #{line.Truck}")),
            Plain.Amounts(CommandColumns.Quantity, lines.Select(line => (double?)line.Quantity)),
            Plain.Texts(
                CommandColumns.Reason, lines.Select(line => line.Reason + (line.Flags is { } x ? $" ({x})" : ""))),
        ];
    }

    private Block[] Alerts()
    {
        Alert[] shown = [.. Alert.Counted(study.Alerts).SelectMany(kind => kind.Alerts.Take(MostAlerts))];
        ShownColumn[] columns =
        [
            Plain.Texts(Columns.Item.Name, shown.Select(alert => alert.Item)),
            Plain.Texts(CommandColumns.Description, shown.Select(alert => details.Of(alert.Item).Description)),
            Plain.Texts(CommandColumns.Warehouse, shown.Select(alert => alert.Warehouse)),
            Plain.Texts("what", shown.Select(alert => alert.Text)),
        ];
        string caption = shown.Length == study.Alerts.Length ? ""
            : $"{shown.Length} of {study.Alerts.Length:N0}, the largest of each kind; a workbook has all.";
        return shown is [] ? [] : [new Heading("Needs attention"), new TableBlock(WithoutBlanks(columns), caption)];
    }

    private TableBlock Lanes()
    {
        static string Today(LaneOrder lane) => lane.Trucks.Length > 0 ? LineCounts.Of(lane.Trucks.Length, "truck")
            : lane.Dates.Has(lane.Today) ? "none due"
            : lane.Dates.Closed!.Contains(lane.Today) ? "closed" : "no order day";
        static string Range(LaneOrder lane) => lane.NextTruck is (_, { } early, { } late) && early != late
            ? $"{early:MM-dd} to {late:MM-dd}"
            : "";
        ShownColumn[] columns =
        [
            Plain.Texts("lane", _lanes.Select(lane => lane.Setup.Name)),
            Plain.Texts("today", _lanes.Select(Today)),
            Plain.Texts("next truck", _lanes.Select(lane => $"{lane.NextTruck?.Likely:O}")),
            Plain.Texts("80 % likely", _lanes.Select(Range)),
            Plain.Amounts($"in {LaneOrder.Weeks} weeks", _lanes.Select(lane => (double?)lane.TrucksByWeek.Sum())),
        ];
        return new(WithoutBlanks(columns), "Later trucks are those to be ordered if the items go on selling as now.");
    }

    private static ShownColumn[] WithoutBlanks(ShownColumn[] columns) =>
        Array.FindAll(columns, column => column.Cells.Any(cell => cell.Length > 0));
}
