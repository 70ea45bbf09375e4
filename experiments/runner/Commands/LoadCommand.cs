using System.CommandLine;
using FullTruckload.Runner.Input;
using FullTruckload.Runner.Output;
using FullTruckload.Runner.Store;
using FullTruckload.Sim;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Runner.Commands;

internal sealed class LoadCommand : FtlCommand
{
    private readonly Argument<string> _items = new("ITEMS") { Description = "An items table with levels, such as ftl plan prints" };
    private readonly TextOption _positions = new("--positions", "FILE", "A table of item and inventory_position") { Required = true };
    private readonly ScenarioOptions _scenarios;
    private readonly FormatOption _format = new();

    public LoadCommand()
        : base("load", "Say whether a truck is due at today's inventory positions, and what goes on it.")
    {
        Add(_items);
        Add(_positions);
        _scenarios = new ScenarioOptions(this, loadsOnly: true);
        Add(_format);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        Terminal terminal = session.Terminal;
        (OutputFormat format, TableOptions options) = (_format.Format(parsed), _scenarios.TableOptions(parsed));
        ItemsTable table = ItemsTable.Read(parsed.GetRequiredValue(_items), options, terminal.Warn);
        Scenario scenario = _scenarios.Read(parsed, table, LevelMethod.Given, new RunOptions { Replications = 1, WarmUp = 0 }) is [var only]
            ? only
            : throw new InputException(new Location("--policy"), "a truck is loaded by one policy");
        double[] positions = PositionsTable.Read(_positions.Text(parsed)!, scenario, options, terminal.Warn);

        var truck = NextTruck.At(scenario, positions);
        TruckLine[] lines = [.. truck.Lines.OrderBy(line => line.Item)];
        (format == OutputFormat.Table ? (Action<string>)terminal.Print : terminal.Note)(Verdict(truck, scenario));
        if (lines.Length > 0 || format != OutputFormat.Table)
        {
            var load = new Frame(
            [
                new TextColumn("item", [.. lines.Select(line => scenario.Items[line.Item].Name)]),
                new NumberColumn("quantity", [.. lines.Select(line => (double?)AsWritten(line.Quantity))]),
            ]);
            TablePrinter.Write(load, format, terminal.Output);
        }

        return true;
    }

    private static string Verdict(NextTruck truck, Scenario scenario)
    {
        string Share(Func<Item, double> unitLoad, double capacity) =>
            NumberText.Fixed(100 * truck.Lines.Sum(line => line.Quantity * unitLoad(scenario.Items[line.Item])) / capacity, 1) + " %";

        string second = scenario.SecondCapacity is { } limit ? $" and {Share(item => item.SecondUnitLoad, limit)} of second_capacity" : "";
        return truck.Lines.Count == 0
            ? "No truck is due."
            : $"A truck is due, with {Share(item => item.UnitLoad, scenario.Capacity)} of capacity{second}."
                + (truck.IsAnotherDue ? " Another is due after it: add this load to the positions, and ask again." : "");
    }

    /// <summary>To fifteen digits, so that three packs of 0.1 are 0.3.</summary>
    private static double AsWritten(double quantity) => (double)(decimal)quantity;
}
