using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>A command that reads the user's tables, and lists items.</summary>
internal abstract class TableCommand : PrintingCommand
{
    private static readonly OptionInfo TopNumber =
        OptionInfo.For(new Setting("top", "", 1, int.MaxValue) { IsWhole = true });

    [Option("top", MetaValue = "N|all", HelpText =
        "List only the first items [default: {top} on a screen, and otherwise all]")]
    public string? Top { get; set; }

    [Option("sort", MetaValue = "BY", HelpText = "List the items by {orders}; the first is the default on a screen")]
    public string? Sort { get; set; }

    [Option(
        "decimal-mark",
        MetaValue = "point|comma",
        HelpText = "The decimal mark of a table whose numbers do not show it")]
    public string? MarkName { get; set; }

    /// <summary>The values that --sort takes.</summary>
    protected abstract IReadOnlyList<ItemOrder> Orders { get; }

    protected override ItemChoice Choice => new(
        Sort is null ? null : Orders[Spelling.IndexOf("order", Sort, OrderNames, new Location("--sort"))],
        Top switch { null => null, "all" => int.MaxValue, _ => (int)TopNumber.Read(Top)[0] });

    protected TableOptions TableOptions => new()
    {
        DecimalMark = MarkName is null ? null : TableOptions.ParseDecimalMark(MarkName, new Location("--decimal-mark")),
    };

    private string[] OrderNames => [.. Orders.Select(order => order.Name)];

    public override string Complete(string help) =>
        help.Replace("{top}", $"{ItemList.UsualTop}").Replace("{orders}", string.Join(", ", OrderNames));
}
