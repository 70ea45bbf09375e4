using System.Text;
using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>A command that prints a table, or saves it.</summary>
internal abstract class PrintingCommand : Command
{
    private static readonly OutputFile Saved = new("--output");

    [Option(
        "format",
        MetaValue = "table|csv|json",
        HelpText = "How to print the result [default: table, or as the name of --output says]")]
    public string? FormatName { get; set; }

    [Option("output", MetaValue = "FILE", HelpText = "Save the result as .csv, .json or .txt, and do not print it")]
    public string? OutputPath { get; set; }

    protected OutputFormat Format =>
        FormatName is not null
            ? (OutputFormat)Spelling.IndexOf("format", FormatName, ["table", "csv", "json"], new Location("--format"))
            : Path.GetExtension(OutputPath)?.ToLowerInvariant() switch
            {
                null or ".txt" => OutputFormat.Table,
                ".csv" => OutputFormat.Csv,
                ".json" => OutputFormat.Json,
                _ => throw new InputException(
                    Saved.Location, $"'{OutputPath}' names no format; end it with .csv, .json or .txt"),
            };

    /// <summary>The files that the command reads, besides plug-ins.</summary>
    protected abstract FilesInUse Inputs { get; }

    /// <summary>With --output, what the command prints replaces that file once the command has ended.</summary>
    public sealed override bool Execute(RunContext context, Terminal terminal)
    {
        if (OutputPath is null)
        {
            return Run(context, terminal);
        }

        // Without a byte-order mark, Excel takes CSV to be in the system's code page. JSON must have none.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: Format == OutputFormat.Csv);
        FilesInUse inUse = Inputs.And((this as IPluginOption)?.Plugins ?? [])
            .And((this as IReportOption)?.ReportPath, (this as ITrucksOption)?.TrucksPath);
        bool succeeded = false;
        AtomicFile.Write(Saved.TableTarget(OutputPath, inUse)!, file =>
        {
            using var writer = new StreamWriter(file, encoding, bufferSize: 1 << 16);
            succeeded = Run(context, terminal.PrintingTo(writer));
        });
        return succeeded;
    }
}
