using System.Net;
using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Documents;

/// <summary>Writes a document as one HTML page, which runs no script and asks for no other file.</summary>
internal static partial class HtmlPage
{
    private const string Policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    public static string Write(Document document) => $"""
        <!DOCTYPE html>
        <html lang="en-GB">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <link rel="icon" href="data:,">
        <title>{Escape(document.Title)}</title>
        <style>
        {StyleSheet()}</style>
        </head>
        <body>
        <main>
        {Tag("h1", document.Title)}
        {string.Join('\n', document.Blocks.Select(Write))}
        </main>
        </body>
        </html>

        """;

    private static string Write(Block block) => block switch
    {
        Heading heading => Headline(heading),
        LinkLine line => $"<p class=\"links\">{string.Join(" · ", line.Links.Select(Anchor))}</p>",
        Contents contents => Table(contents),
        Paragraph paragraph => Tag("p", paragraph.Text),
        Lead lead => Tag("p", lead.Text, " class=\"lead\""),
        Notice notice => Tag("p", notice.Text, " class=\"notice\""),
        Bullets bullets => $"<ul>{string.Concat(bullets.Items.Select(item => Tag("li", item)))}</ul>",
        Listing listing => $"<pre><code>{WebUtility.HtmlEncode(PlainText.Lines(listing.Text).TrimEnd())}</code></pre>",
        FigureBlock figure => Captioned(Image(figure), figure.Caption),
        FigureGrid grid => $"<div class=\"grid\">{string.Join('\n', grid.Figures.Select(Write))}</div>",
        TableBlock table => Captioned(Table(table), table.Caption),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Headline(Heading heading)
    {
        string id = heading.Anchor is null ? "" : $" id=\"{Escape(heading.Anchor)}\"";
        string badge = heading.Badge is null ? "" : $" {Span(heading.Badge)}";
        return $"<h{heading.Level}{id}>{Escape(heading.Text)}{badge}</h{heading.Level}>";
    }

    private static string Anchor(Link link) => Tag("a", link.Text, $" href=\"{Escape(link.Address(".html"))}\"");

    private static string Span(Badge badge) =>
        Tag("span", badge.Text, $" class=\"badge {badge.Tone.ToString().ToLowerInvariant()}\"");

    private static string Table(Contents contents)
    {
        var groups = contents.Groups.Select(group =>
            $"<tbody><tr><th colspan=\"2\" scope=\"rowgroup\">{Anchor(group.Link)}</th></tr>\n"
            + string.Concat(group.Entries.Select(entry =>
                $"<tr><td>{Anchor(entry.Link)}</td><td>{Span(entry.Badge)}</td></tr>\n"))
            + "</tbody>");
        string headings = Tag("th", contents.EntryHeading) + Tag("th", contents.BadgeHeading);
        return $"<table class=\"contents\">\n<thead><tr>{headings}</tr></thead>\n{string.Concat(groups)}</table>";
    }

    /// <summary>A wide block scrolls sideways within the page, by touch or by keyboard.</summary>
    private static string Captioned(string content, string caption) =>
        $"<figure><div class=\"wide\" tabindex=\"0\">{content}</div>"
        + $"{(caption.Length == 0 ? "" : Tag("figcaption", caption))}</figure>";

    /// <summary>The SVG goes in as text, which is a quarter smaller than base 64.</summary>
    private static string Image(FigureBlock figure)
    {
        string data = UnsafeInAddress().Replace(figure.Svg, match => Uri.EscapeDataString(match.Value));
        return $"<img alt=\"{Escape(figure.Description)}\" src='data:image/svg+xml,{data}'>";
    }

    private static string Table(TableBlock table)
    {
        string Row(string tag, IEnumerable<string> cells) => "<tr>" + string.Concat(
            cells.Zip(table.Columns, (cell, column) => Tag(tag, cell, column.IsNumeric ? " class=\"number\"" : "")))
            + "</tr>\n";

        return $"<table>\n<thead>{Row("th", table.Columns.Select(column => column.Heading))}</thead>\n"
            + $"<tbody>\n{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody></table>";
    }

    private static string Tag(string name, string text, string attributes = "") =>
        $"<{name}{attributes}>{Escape(text)}</{name}>";

    private static string Escape(string text) => WebUtility.HtmlEncode(PlainText.OneLine(text));

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        return reader.ReadToEnd();
    }

    /// <summary>
    /// The characters to percent-encode: those with a meaning in a URL or in a single-quoted attribute, and all that
    /// are not printable ASCII.
    /// </summary>
    [GeneratedRegex("([%#&']|[^ -~])+")]
    private static partial Regex UnsafeInAddress();
}
