using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using FullTruckload.Sim.Experiments.Files;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// The cells of a sheet that hold an error, or a formula that was never worked out. ExcelDataReader 3.6 gives them
/// as blank, and a blank would silently take a default, so this walks the sheet's XML beside it.
/// </summary>
internal sealed class ValuelessCells : IDisposable
{
    private readonly IEnumerator<(long Line, int Column, string Text)> _cells;
    private readonly Dictionary<int, string> _row = [];
    private bool _hasMore;

    public ValuelessCells(InputFile file, string sheetName)
    {
        _cells = Find(file, sheetName).GetEnumerator();
        _hasMore = _cells.MoveNext();
    }

    /// <summary>The error or formula in the current row, such as "#DIV/0!" or "=B2*2", if there is one.</summary>
    public string? this[int column] => _row.GetValueOrDefault(column);

    /// <summary>Moves on to a later row.</summary>
    public void MoveTo(long line)
    {
        _row.Clear();
        for (; _hasMore && _cells.Current.Line <= line; _hasMore = _cells.MoveNext())
        {
            _row[_cells.Current.Column] = _cells.Current.Text;
        }
    }

    public void Dispose() => _cells.Dispose();

    private static IEnumerable<(long Line, int Column, string Text)> Find(InputFile file, string sheetName)
    {
        using var archive = new ZipArchive(file.Open());
        using XmlReader xml = OpenPart(archive, SheetPath(archive, sheetName));
        (long line, int column, string? type, string? formula) = (0, -1, null, null);
        while (xml.Read())
        {
            // Rows and cells may leave out their address, and then follow the one before.
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (line, column) = (long.TryParse(xml["r"], out long number) ? number : line + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    (column, type, formula) = (xml["r"] is { } at ? ColumnOf(at) : column + 1, xml["t"], null);
                    break;
                case (XmlNodeType.Element, "f"):
                    formula = "=" + TextOf(xml) + CellText.NoResult;
                    break;
                case (XmlNodeType.Element, "v") when type == "e":
                    formula = TextOf(xml);
                    break;
                case (XmlNodeType.Element, "v") when formula is not null && (type == "str" || TextOf(xml).Length > 0):
                    formula = null;
                    break;
                case (XmlNodeType.EndElement, "c") when formula is not null:
                    yield return (line, column, formula);
                    break;
            }
        }
    }

    private static string TextOf(XmlReader xml) => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";

    /// <summary>The column of an address such as "AB12", from 0.</summary>
    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1) - 1;

    private static string SheetPath(ZipArchive archive, string sheetName)
    {
        string id = Elements(archive, "xl/workbook.xml", "sheet")
            .First(sheet => sheet.Attribute("name")?.Value == sheetName)
            .Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        string target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .First(link => link.Attribute("Id")?.Value == id)
            .Attributes("Target").First().Value;
        return target.StartsWith('/') ? target[1..] : "xl/" + target;
    }

    private static IEnumerable<XElement> Elements(ZipArchive archive, string path, string name)
    {
        using XmlReader xml = OpenPart(archive, path);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static XmlReader OpenPart(ZipArchive archive, string path)
    {
        ZipArchiveEntry part = archive.Entries.First(
            entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));
        return XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
    }
}
