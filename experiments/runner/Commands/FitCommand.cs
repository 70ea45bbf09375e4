using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Runner.Commands;

internal sealed class FitCommand : FtlCommand
{
    private static readonly Parameter Top =
        new("top", "Keep only so many items, those with most lines", 1, int.MaxValue) { IsWhole = true };

    private readonly OrderOptions _orders;
    private readonly NumberOption _top = new(Top, "all");
    private readonly DecimalMarkOption _decimalMark = new();
    private readonly FormatOption _format = new();

    private readonly TextOption _timeUnit = new(
        "--time-unit", "UNIT", $"The unit of interarrival_mean: {string.Join(", ", TimeUnit.All)} [default: days]");

    public FitCommand()
        : base("fit", "Make an items table from an order history. To save it for ftl plan, add --format csv.")
    {
        _orders = new OrderOptions(this);
        Array.ForEach<Option>([_top, _timeUnit, _decimalMark, _format], Add);
    }

    public override bool Run(ParseResult parsed, Session session)
    {
        OutputFormat format = _format.Format(parsed);
        int top = (int?)_top.Value(parsed) ?? int.MaxValue;
        TimeUnit unit = _timeUnit.Text(parsed) is { } name ? TimeUnit.Parse(name, _timeUnit.Location) : TimeUnit.Days;

        var fit = new Fit(_orders.Open(parsed, _decimalMark.TableOptions(parsed), unit, session), top);
        TablePrinter.Write(FitTable.Of(fit), format, session.Terminal.Output);

        // Below the table, where thousands of rows do not push them out of sight.
        foreach (string warning in FitWarnings.Of(fit))
        {
            session.Terminal.Warn(warning);
        }

        return true;
    }
}
