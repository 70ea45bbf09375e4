using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Requests;
using FullTruckload.Sim.Experiments.Views;

namespace FullTruckload.Sim.Experiments;

/// <summary>What a command found.</summary>
public sealed class Answer
{
    private readonly Findings _findings;
    private readonly AnswerWriter _writer;

    internal Answer(AnswerWriter writer, IReadOnlyList<string> notes) =>
        (_findings, _writer, Notes) = (writer.Findings, writer, [.. notes.Union(writer.Findings.Remarks)]);

    /// <summary>
    /// False if a part of the work failed, as a grid point can. Each such part was named in a message.
    /// </summary>
    public bool Succeeded { get; internal init; } = true;

    /// <summary>The answer in a few sentences.</summary>
    public string Verdict => _findings.Verdict;

    /// <summary>
    /// The table that ftl gives as CSV. That of a fit or a plan can be the next request's input.
    /// </summary>
    public Table Rows => field ??= TableOf(_findings.Title, _writer.Rows);

    /// <summary>
    /// The tables that its workbook has beside <see cref="Rows"/>: Trucks, Attention and Lanes for ftl order, and
    /// Curves for a back-test with suppliers, today's rule or several targets.
    /// </summary>
    public IReadOnlyList<Table> ExtraTables =>
        field ??= [.. _findings.ExtraTables.Select(each => TableOf(each.Name, [each.Rows]))];

    /// <summary>
    /// What became of the lines of an order history, or null if none was read. It has a row for the demands and one for
    /// each reason to leave lines out, with the columns fate, lines and description.
    /// </summary>
    public Table? Reading => field ??= _findings.Reading is { } report ? TableOf("reading", [FrameOf(report)]) : null;

    /// <summary>
    /// What a plan or a simulation ran: a scenario for each policy and truck in the order asked for, at its levels and
    /// with the settings that were chosen. Other answers have none.
    /// </summary>
    public IReadOnlyList<Scenario> Scenarios => field ??= [.. _findings.Scenarios];

    /// <summary>Reasons to doubt it.</summary>
    public IReadOnlyList<string> Warnings => _findings.Warnings;

    /// <summary>What else a reader should know, such as the columns that were read.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Saves it in the format that the path ends in: .xlsx, .csv, .json, .txt, or .html for its page.
    /// </summary>
    /// <exception cref="InputException">It cannot be written, is one of the inputs, or names no format.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        _writer.Save(path);
    }

    /// <summary>The summary and the first items, as ftl prints them.</summary>
    public override string ToString()
    {
        using var text = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        new Screen(text, width: null).Print(_writer.InText);
        return text.ToString();
    }

    /// <summary>For a command that has said all it has to say as it went.</summary>
    internal static Answer Of(string title, string verdict, Frame rows, HeldMessages messages, bool succeeded = true)
    {
        var findings = new Findings(title, [new Lead(verdict)], [rows]) { Warnings = messages.Of(MessageKind.Warning) };
        return new(new AnswerWriter(findings, new(), new([])), messages.Of(MessageKind.Note)) { Succeeded = succeeded };
    }

    /// <summary>A part is valid only until the next, so each is copied.</summary>
    private static Table TableOf(string name, IEnumerable<Frame> parts)
    {
        var all = Frame.Stack([.. parts.Select(part => part.Take([.. Enumerable.Range(0, part.RowCount)]))]);
        return new Table(name, all.Columns.Select(column => column is NumberColumn numbers
            ? new TableColumn(column.Name, numbers.Values)
            : new TableColumn(column.Name, ((TextColumn)column).Values)));
    }

    private static Frame FrameOf(ReadingReport report)
    {
        LeftOutLines[] all =
            [new(LineFate.Demand, report.Demands, LineCounts.Of(report.Demands, "demand")), .. report.LeftOut];
        static string NameOf(LeftOutLines lines) =>
            System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(lines.Reason.ToString());
        return new(
        [
            new TextColumn("fate", [.. all.Select(NameOf)]),
            new NumberColumn("lines", [.. all.Select(each => (double?)each.Lines)]),
            new TextColumn("description", [.. all.Select(each => each.Wording)]),
        ]);
    }
}
