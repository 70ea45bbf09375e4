using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Commands;

/// <summary>
/// An option that takes a value. It is read after parsing, so that a bad one gets the same error as in a file.
/// </summary>
internal class TextOption : Option<string>
{
    public TextOption(string name, string valueName, string description)
        : base(name) => (HelpName, Description) = (valueName, description);

    public Location Location => new(Name);

    public string? Text(ParseResult parsed) =>
        parsed.GetValue(this) is var text && text is ""
            ? throw new InputException(Location, "the value is empty")
            : text;
}

/// <summary>The option for a <see cref="Sim.Parameter"/>: its name with hyphens.</summary>
internal class NumberOption(Parameter parameter, string? byDefault = null)
    : TextOption(
        NameOf(parameter.Name),
        parameter.IsWhole ? "N" : "X",
        parameter.Description + (byDefault is null ? "" : $" [default: {byDefault}]"))
{
    public Parameter Parameter => parameter;

    public static string NameOf(string key) => "--" + key.Replace('_', '-');

    public double? Value(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        // A comma could be a decimal mark or separate thousands, and there is no file to tell which.
        double value = (text.Contains(',') ? null : NumberParser.Parse(text.Trim(), DecimalMark.Point))
            ?? throw new InputException(Location, $"'{text}' is not a finite number; write it like 5000, 0.95 or 1e6");
        return parameter.Fault(value) is { } fault ? throw new InputException(Location, fault) : value;
    }
}

internal sealed class ThreadsOption() : NumberOption(Threads, "one a processor")
{
    private static readonly Parameter Threads =
        new("threads", "The most threads to use; results do not depend on it", 1, 4096) { IsWhole = true };

    public Workers Workers(ParseResult parsed, Session session) => new((int?)Value(parsed), session.Cancellation);
}

internal sealed class FormatOption() : TextOption(
    "--format", "table|csv|json", "How to print the result [default: table]")
{
    public OutputFormat Format(ParseResult parsed) => Text(parsed)?.ToUpperInvariant() switch
    {
        null or "TABLE" => OutputFormat.Table,
        "CSV" => OutputFormat.Csv,
        "JSON" => OutputFormat.Json,
        _ => throw new InputException(Location, Spelling.Unknown("format", Text(parsed)!, ["table", "csv", "json"])),
    };
}

internal sealed class DecimalMarkOption()
    : TextOption("--decimal-mark", "point|comma", "The decimal mark of a table whose numbers do not show it")
{
    public TableOptions TableOptions(ParseResult parsed) =>
        new() { DecimalMark = Text(parsed) is { } mark ? Sim.Experiments.Tables.TableOptions.ParseDecimalMark(mark, Location) : null };
}
