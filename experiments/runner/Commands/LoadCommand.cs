using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Runner.Commands;

internal sealed class LoadCommand : FtlCommand
{
    /// <summary>Nothing is simulated, so no length of run can be a reason to refuse.</summary>
    private static readonly RunOptions NoRun = new() { Replications = 1, WarmUp = 0 };

    private readonly Argument<string> _items =
        new("ITEMS") { Description = "An items table with levels, such as ftl plan prints" };

    private readonly TextOption _positions =
        new("--positions", "FILE", "A table of item and inventory_position") { Required = true };

    private readonly Option<bool> _all = new("--all") { Description = "List every truck that is due, numbered" };
    private readonly ScenarioOptions _scenarios;
    private readonly FormatOption _format = new();

    public LoadCommand()
        : base("load", "Say whether a truck is due at today's inventory positions, and what goes on it.")
    {
        Add(_items);
        Add(_positions);
        _scenarios = new ScenarioOptions(this, loadsOnly: true);
        Add(_all);
        Add(_format);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        Terminal terminal = session.Terminal;
        (OutputFormat format, TableOptions options) = (_format.Format(parsed), _scenarios.TableOptions(parsed));
        ItemsTable table = ItemsTable.Read(parsed.GetRequiredValue(_items), options, terminal.Warn);
        Scenario scenario = _scenarios.Read(parsed, table, LevelMethod.Given, NoRun) is [var only]
            ? only
            : throw new InputException(new Location("--policy"), "a truck is loaded by one policy");
        double[] positions = PositionsTable.Read(_positions.Text(parsed)!, scenario, options, terminal.Warn);

        if (table.Setting(Parameter.Capacity, scenario.Policy, LevelMethod.Given) is { } planned
            && planned != scenario.Capacity)
        {
            terminal.Warn($"{table.Path}: its levels were planned for a capacity of {Parameter.Show(planned)}");
        }

        bool listsAll = parsed.GetValue(_all);
        TruckLine[][] trucks = [.. DueTrucks.At(scenario, positions).Take(listsAll ? int.MaxValue : 2)];
        Action<string> say = format == OutputFormat.Table ? terminal.Print : terminal.Note;
        say(trucks switch
        {
            [] => "No truck is due.",
            [var truck] => $"A truck is due, with {Utilisation([truck], scenario)}.",
            _ when listsAll => $"{trucks.Length} trucks are due, with on average {Utilisation(trucks, scenario)}.",
            [var truck, ..] =>
                $"A truck is due, with {Utilisation([truck], scenario)}. Another is due after it: --all lists them.",
        });
        if (trucks.Length > 0 || format != OutputFormat.Table)
        {
            TablePrinter.Write(Lines(listsAll ? trucks : trucks.Take(1), scenario, listsAll), format, terminal.Output);
        }

        return true;
    }

    private static Frame Lines(IEnumerable<TruckLine[]> trucks, Scenario scenario, bool isNumbered)
    {
        (int Truck, TruckLine Line)[] rows =
            [.. trucks.SelectMany((lines, index) => lines.Select(line => (index + 1, line)))];
        var truck = new NumberColumn("truck", [.. rows.Select(row => (double?)row.Truck)]);
        var item = new TextColumn("item", [.. rows.Select(row => scenario.Items[row.Line.ItemIndex].Name)]);
        var quantity = new NumberColumn("quantity", [.. rows.Select(row => (double?)AsWritten(row.Line.Quantity))]);
        return new Frame(isNumbered ? [truck, item, quantity] : [item, quantity]);
    }

    private static string Utilisation(TruckLine[][] trucks, Scenario scenario)
    {
        string Share(Func<Item, double> unitLoad, double capacity)
        {
            double Load(TruckLine line) => line.Quantity * unitLoad(scenario.Items[line.ItemIndex]);
            return NumberText.Fixed(100 * trucks.Average(lines => lines.Sum(Load)) / capacity, 1) + " %";
        }

        string first = $"{Share(item => item.UnitLoad, scenario.Capacity)} of capacity";
        return scenario.SecondCapacity is { } limit
            ? $"{first} and {Share(item => item.SecondUnitLoad, limit)} of second_capacity"
            : first;
    }

    /// <summary>To fifteen digits, so that three packs of 0.1 are 0.3.</summary>
    private static double AsWritten(double quantity) => (double)(decimal)quantity;
}
