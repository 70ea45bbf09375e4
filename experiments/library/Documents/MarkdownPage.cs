using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Documents;

/// <summary>Writes a document as GitHub-flavoured Markdown.</summary>
internal static partial class MarkdownPage
{
    public static string Write(Document document) =>
        string.Join("\n\n", document.Blocks.Select(Write).Prepend($"# {Escape(document.Title)}")) + "\n";

    private static string Write(Block block) => block switch
    {
        Heading heading => Headline(heading),
        LinkLine line => string.Join(" · ", line.Links.Select(Anchor)),
        Contents contents => Table(contents),
        Paragraph paragraph => Prose(paragraph.Text),
        Lead lead => $"**{Escape(lead.Text)}**",
        Notice notice => $"> **{Escape(notice.Text)}**",
        Bullets bullets => string.Join('\n', bullets.Items.Select(item => $"- {Prose(item)}")),
        Listing listing => Fenced(listing),
        FigureBlock figure => Captioned($"![{Escape(figure.Description)}]({Link.Escape(figure.Path)})", figure.Caption),
        FigureGrid grid => string.Join("\n\n", grid.Figures.Select(Write)),
        TableBlock table => Captioned(Table(table), table.Caption),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Captioned(string content, string caption) =>
        caption.Length == 0 ? content : $"{content}\n\n{Prose(caption)}";

    private static string Headline(Heading heading) =>
        (heading.Anchor is null ? "" : $"<a id=\"{heading.Anchor}\"></a>\n\n")
        + $"{new string('#', heading.Level)} {Escape(heading.Text)}"
        + (heading.Badge is null ? "" : $" — *{Escape(heading.Badge.Text)}*");

    private static string Anchor(Link link) => $"[{Escape(link.Text)}]({link.Address(".md")})";

    private static string Table(Contents contents) => string.Join(
        '\n',
        [
            $"| {Escape(contents.EntryHeading)} | {Escape(contents.BadgeHeading)} |",
            "| --- | --- |",
            .. contents.Groups.SelectMany(group => group.Entries
                .Select(entry => $"| {Anchor(entry.Link)} | {Escape(entry.Badge.Text)} |")
                .Prepend($"| **{Anchor(group.Link)}** | |")),
        ]);

    private static string Table(TableBlock table)
    {
        IEnumerable<string>[] rows =
        [
            table.Columns.Select(column => Escape(column.Heading)),
            table.Columns.Select(column => column.IsNumeric ? "---:" : "---"),
            .. table.Rows.Select(row => row.Select(Escape)),
        ];
        return string.Join('\n', rows.Select(cells => $"| {string.Join(" | ", cells)} |"));
    }

    /// <summary>The fence is longer than any run of backticks inside it.</summary>
    private static string Fenced(Listing listing)
    {
        string text = PlainText.Lines(listing.Text).TrimEnd();
        int longest = Regex.Matches(text, "`+").Select(run => run.Length).DefaultIfEmpty().Max();
        string fence = new('`', Math.Max(3, longest + 1));
        return $"{fence}{listing.Language}\n{text}\n{fence}";
    }

    /// <summary>Text at the start of a line, where it could also open a list.</summary>
    private static string Prose(string text) => ListMarker().Replace(Escape(text), @"\$0");

    // The angle bracket becomes an entity, since some dialects do not let a backslash escape it.
    private static string Escape(string text) =>
        Markup().Replace(PlainText.OneLine(text).Trim(), @"\$0").Replace("<", "&lt;", StringComparison.Ordinal);

    /// <summary>
    /// Punctuation with a meaning, underscores at the edge of a word, and what would start a bare link.
    /// </summary>
    [GeneratedRegex(@"[\\`*\[\]>|~#&$@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\S)|(?<=[wW]{3})\.")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^[-+]|(?<=^\d+)[.)]")]
    private static partial Regex ListMarker();
}
