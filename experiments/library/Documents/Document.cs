using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Documents;

/// <summary>
/// A page or a screen as a list of blocks. Its strings are plain text, which each format escapes in its own way.
/// </summary>
internal sealed record Document(string Title, IReadOnlyList<Block> Blocks);

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>The answer in words, which leads a page or a section.</summary>
internal sealed record Lead(string Text) : Block;

/// <summary>A paragraph that must not be missed.</summary>
internal sealed record Notice(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

internal sealed record Listing(string Language, string Text) : Block;

/// <summary>A figure. Markdown links to its path, and HTML holds the image itself.</summary>
/// <param name="Path">Where the SVG file lies, relative to the page.</param>
/// <param name="Svg">The content of that file.</param>
/// <param name="Description">What it shows, for those who cannot see it.</param>
/// <param name="Caption">The text below it.</param>
internal sealed record FigureBlock(string Path, string Svg, string Description, string Caption) : Block;

/// <summary>Compact figures, side by side where there is room.</summary>
internal sealed record FigureGrid(IReadOnlyList<FigureBlock> Figures) : Block;

internal sealed record TableBlock(IReadOnlyList<ShownColumn> Columns, string Caption = "") : Block
{
    public int RowCount => Columns[0].Cells.Count;

    public IEnumerable<IEnumerable<string>> Rows =>
        Enumerable.Range(0, RowCount).Select(row => Columns.Select(column => column.Cells[row]));
}
