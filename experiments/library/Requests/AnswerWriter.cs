using System.Text;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Views;

namespace FullTruckload.Sim.Experiments.Requests;

/// <summary>Prints and saves what a command found.</summary>
/// <param name="Findings">What it found.</param>
/// <param name="Choice">The items to give.</param>
/// <param name="Inputs">The files that it read, which nothing may overwrite.</param>
internal sealed record AnswerWriter(Findings Findings, ItemChoice Choice, FilesInUse Inputs)
{
    public static OutputFile Saved { get; } = new("--output");

    /// <summary>Whether rows that are saved in a format get the items' descriptions, prices and flags.</summary>
    public Func<OutputFormat, bool> SavesDetails { get; init; } = _ => false;

    /// <summary>The rows for a program, as a CSV file would have them.</summary>
    public IEnumerable<Frame> Rows => As(OutputFormat.Csv).RowsOf(Choice);

    public Document InText => Findings.InText(Choice);

    /// <exception cref="InputException">Its extension names none.</exception>
    public static OutputFormat FormatOf(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null or ".txt" => OutputFormat.Table,
        ".xlsx" => OutputFormat.Workbook,
        ".csv" => OutputFormat.Csv,
        ".json" => OutputFormat.Json,
        _ => throw new InputException(
            Saved.Location, $"'{path}' names no format; end it with .xlsx, .csv, .json or .txt"),
    };

    public void Print(OutputFormat format, RunContext context, Screen screen)
    {
        if (format == OutputFormat.Table && (screen.IsTerminal || Findings.Items is not { IsNeededWhole: true }))
        {
            screen.Print(InText);
            return;
        }

        WriteWhole(Findings, format, Choice, screen.Output);
        (format == OutputFormat.Table ? [] : Findings.Notes.ToList()).ForEach(context.Note);
    }

    /// <summary>Checks a path that was not known before the work, and saves to it.</summary>
    public void Save(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm")
        {
            SavePage(OutputFile.Report.Target(path, Inputs.All)!);
            return;
        }

        OutputFormat format = FormatOf(path);
        Save(Saved.TableTarget(path, Inputs)!, format);
    }

    /// <summary>A plan that lacked some of its items would be wrong for the rest, so a file has them all.</summary>
    public void Save(string target, OutputFormat format) => AtomicFile.Write(target, file =>
    {
        ItemChoice all = Choice with { Top = null };
        if (format == OutputFormat.Workbook)
        {
            AnswerWorkbook.Save(As(format), all, file);
            return;
        }

        using StreamWriter writer = TextIn(file, format);
        WriteWhole(As(format), format, all, writer);
    });

    public static void WriteCsv(IEnumerable<Frame> parts, Stream file)
    {
        using StreamWriter writer = TextIn(file, OutputFormat.Csv);
        TablePrinter.WriteParts(parts, OutputFormat.Csv, writer);
    }

    public void SavePage(string target) =>
        (Findings.Page ?? throw new InputException(OutputFile.Report.Location, "this answer has no page"))()
            .Save(Findings, Choice.Order, target);

    /// <summary>Excel takes CSV with no byte-order mark to be in the system's code page. JSON has none.</summary>
    private static StreamWriter TextIn(Stream file, OutputFormat format) =>
        new(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: format == OutputFormat.Csv), bufferSize: 1 << 16)
        {
            NewLine = "\n",
        };

    private static void WriteWhole(Findings findings, OutputFormat format, ItemChoice choice, TextWriter writer)
    {
        if (format == OutputFormat.Table)
        {
            TextPage.Write(findings.InText(choice with { Top = choice.Top ?? int.MaxValue }), writer, int.MaxValue);
        }
        else
        {
            TablePrinter.WriteParts(findings.RowsOf(choice), format, writer);
        }
    }

    private Findings As(OutputFormat format) => Findings with { RowsGetDetails = SavesDetails(format) };
}
