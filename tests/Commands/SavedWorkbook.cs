using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;

namespace FullTruckload.Tests.Commands;

/// <summary>A workbook that ftl saved, read from its XML without the product's own reader.</summary>
internal sealed class SavedWorkbook
{
    private readonly XElement _summary;
    private readonly XElement _items;

    public SavedWorkbook(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        XElement Sheet(int number)
        {
            using Stream part = archive.GetEntry($"xl/worksheets/sheet{number}.xml").Open();
            return XElement.Load(part, LoadOptions.PreserveWhitespace);
        }

        (_summary, _items) = (Sheet(1), Sheet(2));
        Times = [.. archive.Entries.Select(entry => entry.LastWriteTime.DateTime).Distinct()];
    }

    public DateTime[] Times { get; }

    /// <summary>The filled cells of each row: strings and doubles.</summary>
    public object[][] Summary => [.. All(_summary, "row").Select(row => All(row, "c").Select(ValueOf).ToArray())];

    public string[] Headings => [.. All(All(_items, "row").First(), "c").Select(cell => cell.Value)];

    public string[] ShownHeadings =>
    [
        .. Headings.Where((_, index) => !All(_items, "col").Any(
            column => (int)column.Attribute("min") == index + 1 && (bool?)column.Attribute("hidden") == true)),
    ];

    public IEnumerable<XElement> InItems(string element) => All(_items, element);

    /// <summary>The cells under one of the first 26 headings, with null for a blank one.</summary>
    public object[] Column(string heading)
    {
        Assert.Contains(heading, Headings);
        char letter = (char)('A' + Array.IndexOf(Headings, heading));
        return
        [
            .. All(_items, "row").Skip(1).Select((row, i) =>
                ValueOf(All(row, "c").SingleOrDefault(cell => (string)cell.Attribute("r") == $"{letter}{i + 2}"))),
        ];
    }

    private static IEnumerable<XElement> All(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static object ValueOf(XElement cell) =>
        (string)cell?.Attribute("t") == "inlineStr" ? cell.Value
        : cell?.Value is [_, ..] number ? double.Parse(number, CultureInfo.InvariantCulture)
        : null;
}
