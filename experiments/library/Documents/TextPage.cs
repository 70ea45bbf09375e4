using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Documents;

/// <summary>Writes a document's text and tables for a terminal, with an empty line between blocks.</summary>
internal static class TextPage
{
    public static void Write(Document document, TextWriter writer)
    {
        foreach ((int index, Block block) in document.Blocks.Index())
        {
            writer.Write(index > 0 ? "\n" : "");
            if (block is TableBlock table)
            {
                AlignedTable.Write(table.Columns, writer);
            }

            writer.Write(string.Concat(LinesOf(block).Select(line => SafeText.ForTerminal(line) + '\n')));
        }
    }

    private static IReadOnlyList<string> LinesOf(Block block) => block switch
    {
        Heading heading => [heading.Text],
        Paragraph paragraph => [paragraph.Text],
        Bullets bullets => bullets.Items,
        TableBlock table => table.Caption.Length > 0 ? [table.Caption] : [],
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };
}
