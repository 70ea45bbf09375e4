using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Documents;

/// <summary>Writes a document's text and tables as plain text, with an empty line between blocks.</summary>
internal static class TextPage
{
    /// <param name="document">It has no figures.</param>
    /// <param name="writer">Where it goes.</param>
    /// <param name="tableWidth">The width that tables are made to fit. Text is always wrapped for a screen.</param>
    public static void Write(Document document, TextWriter writer, int tableWidth = TextWidth.Screen)
    {
        foreach ((int index, Block block) in document.Blocks.Index())
        {
            writer.Write(index > 0 && !(block is Lead && document.Blocks[index - 1] is Lead) ? "\n" : "");
            if (block is TableBlock table)
            {
                AlignedTable.Write(table.Columns, writer, tableWidth);
            }

            string indent = block is Bullets ? "  " : "";
            IEnumerable<string> lines =
                TextsOf(block).SelectMany(text => TextWidth.Wrap(SafeText.ForTerminal(text), TextWidth.Screen, indent));
            writer.Write(string.Concat(lines.Select(line => line + '\n')));
        }
    }

    private static IReadOnlyList<string> TextsOf(Block block) => block switch
    {
        Heading heading => [heading.Text],
        Lead lead => [lead.Text],
        Notice notice => [notice.Text],
        Paragraph paragraph => [paragraph.Text],
        Bullets bullets => bullets.Items,
        TableBlock table => table.Caption.Length > 0 ? [table.Caption] : [],
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };
}
