using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The trucks that are due at some inventory positions.</summary>
/// <param name="Scenario">The policy, its trucks and the items with their levels.</param>
/// <param name="Trucks">All that are due; or else the first, and a second only to show that there is one.</param>
/// <param name="ListsAll">Whether all were asked for.</param>
internal sealed record LoadStudy(Scenario Scenario, IReadOnlyList<TruckLine>[] Trucks, bool ListsAll)
{
    /// <summary>The columns that its rows can have.</summary>
    public static IEnumerable<string> ColumnNames => [CommandColumns.Truck, Columns.Item.Name, CommandColumns.Quantity];

    /// <summary>Whether its one truck leaves although it is not due.</summary>
    public bool IsEarly { get; private init; }

    /// <summary>The backorders and late orders that need attention.</summary>
    public Alert[] Alerts { get; private init; } = [];

    /// <summary>Sentences on how far off the next truck is, if none is due.</summary>
    public string[] Wait { get; private init; } = [];

    public string Verdict => Trucks switch
    {
        [] => NoneIsDue,
        [var truck] when IsEarly => $"{NoneIsDue} This truck leaves early, with {Utilisation(truck)}.",
        [var truck] => $"A truck is due, with {Utilisation(truck)}.",
        _ when ListsAll => $"{Trucks.Length} trucks are due, with on average {Utilisation(Trucks)}.",
        [var truck, ..] => $"A truck is due, with {Utilisation(truck)}. Another is due after it: --all lists them.",
    };

    /// <summary>A row for each item on a truck that is listed.</summary>
    public Frame Rows
    {
        get
        {
            (int Truck, TruckLine Line)[] rows =
                [.. (ListsAll ? Trucks : Trucks.Take(1)).SelectMany((lines, i) => lines.Select(line => (i + 1, line)))];
            var truck = new NumberColumn(CommandColumns.Truck, [.. rows.Select(row => (double?)row.Truck)]);
            var item =
                new TextColumn(Columns.Item.Name, [.. rows.Select(row => Scenario.Items[row.Line.ItemIndex].Name)]);
            var quantity =
                new NumberColumn(CommandColumns.Quantity, [.. rows.Select(row => AsWritten(row.Line.Quantity))]);
            return new Frame(ListsAll ? [truck, item, quantity] : [item, quantity]);
        }
    }

    private string NoneIsDue => string.Join(' ', Wait.Prepend("No truck is due."));

    /// <exception cref="InputException">
    /// The positions are too far below the levels, or no truck can be filled.
    /// </exception>
    public static LoadStudy Run(
        ItemsTable table, Scenario scenario, Supply[] supply, bool listsAll, bool leavesNow, RunContext context)
    {
        table = table.ForCapacity(scenario.Capacity);
        foreach (Setting<Scenario> setting in new[] { Setting.Capacity, Setting.LeadTime })
        {
            if (table.Recorded(setting, scenario.Policy, LevelMethod.Given) is { } planned
                && planned != setting.Get(scenario))
            {
                context.Warn($"{table.Path}: its levels were planned for a {Plain.NameOf(setting)} of "
                    + Wording.Number(planned));
            }
        }

        try
        {
            (scenario, double[] positions) = (table.WithMethod(scenario), [.. supply.Select(each => each.Position)]);
            IReadOnlyList<TruckLine>[] due = [.. Simulator.DueTrucks(scenario, positions).Take(listsAll ? ..^0 : ..2)];
            var study = new LoadStudy(scenario, due, listsAll);
            if (due is [])
            {
                TruckWait? wait = Simulator.WaitForTruck(scenario, positions, context.Cancellation);
                study = study with
                {
                    Trucks = leavesNow ? [Simulator.TruckNow(scenario, positions)] : [],
                    IsEarly = leavesNow,
                    Wait = wait is null ? [] : new WaitText(wait, scenario, table, supply[0].Today).Sentences,
                };
            }

            return study with { Alerts = [.. study.AlertsOf(supply)] };
        }
        catch (ScenarioException error) when (error.ItemName is { } item)
        {
            int index = scenario.Items.Index().First(each => each.Item.Name == item).Index;
            throw new InputException(supply[index].Stock.Location, error.Message);
        }
        catch (ScenarioException error) when (leavesNow)
        {
            throw new InputException(new Location("--now"), error.Message);
        }
    }

    /// <summary>To fifteen digits, so that three packs of 0.1 are 0.3.</summary>
    public static double? AsWritten(double quantity) =>
        Math.Abs(quantity) < (double)decimal.MaxValue ? (double)(decimal)quantity : quantity;

    /// <summary>Where more trucks are due than are listed, what those cover is not known.</summary>
    private IEnumerable<Alert> AlertsOf(Supply[] supply)
    {
        var ordered = Trucks.SelectMany(lines => lines).ToLookup(line => line.ItemIndex, line => line.Quantity);
        return
            from each in Scenario.Items.Index()
            from alert in Alert.Of(each.Item.Name, each.Item.HasDemand, supply[each.Index], ordered[each.Index].Sum())
            where alert.Concern != Concern.Uncovered || ListsAll || Trucks.Length < 2
            select alert;
    }

    private string Utilisation(params IReadOnlyList<TruckLine>[] trucks)
    {
        if (Setting.Capacity.Get(Scenario) is null)
        {
            return $"{Wording.Number(trucks.Average(lines => lines.Sum(line => line.Quantity)))} units";
        }

        string Share(Func<Item, double> unitLoad, double capacity)
        {
            double Load(TruckLine line) => line.Quantity * unitLoad(Scenario.Items[line.ItemIndex]);
            return NumberText.Fixed(100 * trucks.Average(lines => lines.Sum(Load)) / capacity, 1) + " %";
        }

        string first = $"{Share(item => item.UnitLoad, Scenario.Capacity)} of capacity";
        return Scenario.SecondCapacity is { } limit
            ? $"{first} and {Share(item => item.SecondUnitLoad, limit)} of second_capacity"
            : first;
    }
}
