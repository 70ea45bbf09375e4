using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What a command found: for people on a terminal, in a workbook or on a page, and for programs.</summary>
/// <param name="Title">Names it where it is handed on.</param>
/// <param name="Summary">The verdict in words, and then the policies side by side.</param>
/// <param name="Rows">
/// The table for programs, in parts. It has all the items of one policy, and then of the next.
/// </param>
internal sealed record Findings(string Title, IEnumerable<Block> Summary, IEnumerable<Frame> Rows)
{
    /// <summary>Beside more columns, a screen has no room for descriptions.</summary>
    private const int MostColumnsDescribed = 7;

    /// <summary>The items as people read them, in the order of <see cref="Rows"/>.</summary>
    public ItemList? Items { get; init; }

    /// <summary>Further tables, each a sheet of its workbook. A name is one word.</summary>
    public IReadOnlyList<(string Name, Frame Rows)> ExtraTables { get; init; } = [];

    /// <summary>Whether its workbook is for paper: with the columns in their order, and a page wide.</summary>
    public bool IsPrinted { get; init; }

    /// <summary>Descriptions, prices and flags, where they were read.</summary>
    public ItemDetails? Details { get; init; }

    /// <summary>What became of the lines of an order history, if one was read.</summary>
    public ReadingReport? Reading { get; init; }

    /// <summary>What was planned or simulated, at its levels.</summary>
    public IEnumerable<Scenario> Scenarios { get; init; } = [];

    /// <summary>The answer in words. Unless set, those that lead the summary.</summary>
    public string Verdict
    {
        get => field ?? string.Join(' ', Summary.OfType<Lead>().Select(lead => lead.Text));
        init;
    }

    public bool RowsGetDetails { get; init; }

    /// <summary>The only columns to give of the rows, if the user names any.</summary>
    public ColumnChoice? ChosenColumns { get; init; }

    /// <summary>What else a reader should know, in sentences.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Reasons to doubt it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Draws its page, which may take a simulation of its own.</summary>
    public Func<AnswerPage>? Page { get; init; }

    /// <summary>
    /// What is said beside the table when that goes to a program. Unless set, the verdict and the remarks.
    /// </summary>
    public IEnumerable<string> Notes
    {
        get => field ?? Summary.OfType<Lead>().Select(lead => lead.Text).Concat(Remarks);
        init;
    }

    public IEnumerable<Block> RemarksIfAny => Remarks.Count == 0 ? [] : [new Bullets(Remarks)];

    /// <summary>The warnings and what was read, for a workbook or a page. A terminal has them as messages.</summary>
    public IEnumerable<Block> Messages =>
    [
        .. Warnings.Count == 0 ? [] : new Block[] { new Heading("Warnings"), new Bullets(Warnings) },
        .. Reading is null ? [] : new Block[] { new Heading("What was read"), new Bullets(Reading.Notes) },
    ];

    public Document InText(ItemChoice choice)
    {
        TableBlock? table = Items is { Count: > 0 } ? Items.Table(choice) : null;
        Block[] items = table is null ? [] : [table.Columns.Count > MostColumnsDescribed ? table : Described(table)];
        return new(Title, [.. Summary, .. items, .. RemarksIfAny]);
    }

    /// <summary>Puts the items' descriptions, if there are any, after their names.</summary>
    public TableBlock Described(TableBlock items)
    {
        ShownColumn[] upToNames = [.. items.Columns.Take(1 + items.Columns.TakeWhile(each => each.IsNumeric).Count())];
        ShownColumn texts =
            Plain.Texts(CommandColumns.Description, upToNames[^1].Cells.Select(name => Details?.Of(name).Description));
        return texts.Cells.All(text => text.Length == 0)
            ? items
            : items with { Columns = [.. upToNames, texts, .. items.Columns.Skip(upToNames.Length)] };
    }

    public IEnumerable<Frame> RowsOf(ItemChoice choice) => (Items?.Choose(Rows, choice) ?? Rows)
        .Select(part => RowsGetDetails && Details is not null ? Details.AddTo(part) : part)
        .Select(part => ChosenColumns?.Of(part) ?? part);
}
