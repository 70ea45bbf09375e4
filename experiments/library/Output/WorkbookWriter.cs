using System.Drawing;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FullTruckload.Sim.Experiments.Files;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FullTruckload.Sim.Experiments.Output;

/// <summary>Streams the rows of an xlsx workbook. Equal content gives equal bytes.</summary>
internal sealed partial class WorkbookWriter
{
    /// <summary>The height of a line in the usual font, and the greatest height of a row, both in points.</summary>
    private const double LineHeight = 15, MostHeight = 409;

    private static readonly Color Shade = Color.FromArgb(0xDD, 0xE6, 0xF0);

    private readonly Spreadsheet _workbook;
    private readonly Dictionary<CellLook, StyleId> _styles = [];
    private readonly List<(int Sheet, string Name, string Range)> _filters = [];
    private int _sheets;

    private WorkbookWriter(Spreadsheet workbook) => _workbook = workbook;

    /// <param name="file">An empty stream that can also seek and be read.</param>
    /// <param name="isPrinted">Whether its sheets are set to print across a page, with their headings on each.</param>
    /// <param name="write">Adds the sheets.</param>
    public static void Write(Stream file, bool isPrinted, Action<WorkbookWriter> write)
    {
        // Leave out the document properties, whose timestamp would make equal content give different bytes. Write each
        // cell's address, which some readers need.
        var options = new SpreadCheetahOptions
        {
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        WorkbookWriter writer;
        using (var stream = new SynchronousStream(file))
        using (Spreadsheet workbook = Spreadsheet.CreateNewAsync(stream, options).AsTask().Await())
        {
            write(writer = new WorkbookWriter(workbook));
            workbook.FinishAsync().AsTask().Await();
        }

        using var archive = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true);
        writer.NameRanges(archive, isPrinted);
        for (int sheet = 1; isPrinted && sheet <= writer._sheets; sheet++)
        {
            Edit(archive, $"xl/worksheets/sheet{sheet}.xml", FitToPageWidth);
        }

        foreach (ZipArchiveEntry part in archive.Entries)
        {
            part.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        }
    }

    /// <param name="name">One that needs no quotes in a formula.</param>
    /// <param name="options">Its columns and panes.</param>
    /// <param name="filtered">The size of a table at the top left that gets filters, with its header.</param>
    public void StartSheet(string name, WorksheetOptions options, (int Columns, long Rows)? filtered = null)
    {
        if (filtered is (int columns, long rows))
        {
            string last = SpreadsheetUtility.GetColumnName(columns);
            options.AutoFilter = new AutoFilterOptions($"A1:{last}{rows}");
            _filters.Add((_sheets, name, $"$A$1:${last}${rows}"));
        }

        _workbook.StartWorksheetAsync(name, options).AsTask().Await();
        _sheets++;
    }

    /// <summary>Adds a row, with room for so many lines of text.</summary>
    public void AddRow(Cell[] cells, double lines = 1)
    {
        RowOptions? options = lines > 1 ? new() { Height = Math.Min(lines * LineHeight, MostHeight) } : null;
        _workbook.AddRowAsync(cells.AsMemory(), options).AsTask().Await();
    }

    /// <summary>Joins the first cells of the next row.</summary>
    public void MergeNextRow(int columns) => _workbook.MergeCells(
        $"A{_workbook.NextRowNumber}:{SpreadsheetUtility.GetColumnName(columns)}{_workbook.NextRowNumber}");

    /// <summary>A cell that is text whatever it looks like, and never a formula.</summary>
    public Cell Text(string? text, CellLook look) => text is null ? default : new(Escaped(text), StyleOf(look));

    public Cell Number(double? value, CellLook look) =>
        value is { } number && double.IsFinite(number) ? new(number, StyleOf(look)) : default;

    private static string Escaped(string text) => NeedsEscape().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    /// <summary>What XML cannot hold or would change, and an underscore that would pass for such an escape.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex NeedsEscape();

    private static void Edit(ZipArchive archive, string name, Action<XElement> edit)
    {
        using Stream part = archive.GetEntry(name)!.Open();
        var root = XElement.Load(part, LoadOptions.PreserveWhitespace);
        edit(root);
        part.SetLength(0);
        root.Save(part, SaveOptions.DisableFormatting);
    }

    /// <summary>The library has no page setup. Its place is last among the parts that these sheets have.</summary>
    private static void FitToPageWidth(XElement sheet)
    {
        XNamespace space = sheet.Name.Namespace;
        if (sheet.Element(space + "sheetPr") is null)
        {
            sheet.AddFirst(new XElement(space + "sheetPr"));
        }

        sheet.Element(space + "sheetPr")!.Add(new XElement(space + "pageSetUpPr", new XAttribute("fitToPage", 1)));
        string[] sides = ["left", "right", "top", "bottom", "header", "footer"];
        sheet.Add(
            new XElement(space + "pageMargins", sides.Select(side => new XAttribute(side, 0.4))),
            new XElement(
                space + "pageSetup", new XAttribute("fitToHeight", 0), new XAttribute("orientation", "landscape")));
    }

    /// <summary>LibreOffice drops a filter whose range lacks its name, and the library does not write that.</summary>
    private void NameRanges(ZipArchive archive, bool isPrinted) => Edit(archive, "xl/workbook.xml", workbook =>
    {
        XNamespace space = workbook.Name.Namespace;
        XElement Named(string name, int sheet, string range, XAttribute? hidden = null) => new(
            space + "definedName", new XAttribute("name", name), new XAttribute("localSheetId", sheet), hidden, range);
        XElement[] names =
        [
            .. _filters.Select(x => Named("_xlnm._FilterDatabase", x.Sheet, $"{x.Name}!{x.Range}", new("hidden", 1))),
            .. _filters.Where(_ => isPrinted).Select(x => Named("_xlnm.Print_Titles", x.Sheet, $"{x.Name}!$1:$1")),
        ];
        workbook.Element(space + "sheets")!.AddAfterSelf(
            names is [] ? null : new XElement(space + "definedNames", names));
    });

    private StyleId StyleOf(CellLook look)
    {
        if (!_styles.TryGetValue(look, out StyleId? id))
        {
            _styles[look] = id = _workbook.AddStyle(new Style
            {
                Format = look.Format is null ? null : NumberFormat.Custom(look.Format),
                Font = { Bold = look.IsBold, Size = look.FontSize },
                Fill = { Color = look.IsShaded ? Shade : null },
                Alignment =
                {
                    Horizontal = look.Alignment,
                    Vertical = look.Wraps ? VerticalAlignment.Top : VerticalAlignment.Bottom,
                    WrapText = look.Wraps,
                    Indent = look.Indent,
                },
            });
        }

        return id;
    }
}
