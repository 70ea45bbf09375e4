using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Items;
using static FullTruckload.Tests.Input.Workbook;

namespace FullTruckload.Tests.Input;

public sealed class WorkbookTests : TableTest
{
    private const string FirstSheet = "xl/worksheets/sheet1.xml";

    private static readonly object[][] Sheet =
    [
        ["Plan for March"],
        [],
        [null, "Item", "Size mean", "Target fill rate"],
        [null, FiveDigits(123), 1.234, Percentage(0.95)],
        [],
        [null, 22423, "1.300,5", "90%"],
        [null, "'=1+1", Formula("3+4", 7), Formula("T(1)", ""), Error("#N/A")],
        [null, "Total", 1308.734],
    ];

    [Fact]
    public void A_sheet_reads_as_it_looks()
    {
        IReadOnlyList<ItemRow> rows = Read(Of(Sheet)).Rows;

        Assert.Equal(["00123", "22423", "=1+1"], rows.Select(row => row.Name));
        Assert.Equal([1.234, 1300.5, 7], rows.Select(row => row[Setting.SizeMean]));
        Assert.Equal([0.95, 0.9, null], rows.Select(row => row[Setting.TargetFillRate]));
        Assert.Equal([4, 6, 7], rows.Select(row => row.Location.Line));
    }

    [Fact]
    public void The_first_visible_sheet_with_a_header_is_read_and_the_others_are_named()
    {
        object[][] other = [["item", "level"], ["X", 1]];

        ItemsTable table =
            Read(Zip(Parts(("Notes", [["Read me"]]), ("hidden", other), ("Items", Sheet), ("Old", other))));

        Assert.Equal("00123", table.Rows[0].Name);
        AssertWarned("read the sheet 'Items', and not 'Notes', 'Old'");
    }

    [Fact]
    public void Errors_formulas_and_dates_are_not_taken_for_blanks_or_numbers()
    {
        AssertRefused(2, "'#DIV/0!' is not a number", () => Read(Of(["item", "level"], ["A", Error("#DIV/0!")])));
        AssertRefused(3, "is a formula with no", () => Read(Of(["item", "level"], [], ["A", Formula("1+1", null)])));
        AssertRefused(2, "'2024-05-01T00:00:00' is not a", () => Read(Of(["item", "level"], ["A", Date(45413)])));
    }

    [Fact]
    public void Other_archives_and_vast_sheets_are_refused()
    {
        Dictionary<string, string> vast = Parts(("Items", Sheet));
        vast[FirstSheet] = vast[FirstSheet].Replace(
            "</sheetData>",
            """<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>""",
            StringComparison.Ordinal);

        AssertRefused(null, "limit", () => Read(Zip(vast)));
        vast[FirstSheet] = vast[FirstSheet].Replace("1048576", "1048577", StringComparison.Ordinal);
        AssertRefused(null, "damaged", () => Read(Zip(vast)));
        AssertRefused(null, "not an xlsx workbook", () => Read(Zip(new() { ["content.xml"] = "<a/>" })));
        AssertRefused(null, "xls", () => Read([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1]));
    }

    [Fact]
    public void A_damaged_workbook_gives_a_table_or_a_message()
    {
        var random = new Random(3);
        string[] awkward = ["", "-", "0", "9", "99999999", "ZZZZ", "<", "\"", "e999", "/", "s"];
        for (int i = 0; i < 1000; i++)
        {
            Dictionary<string, string> parts = Parts(("Items", Sheet));
            string path = i % 2 == 0 ? FirstSheet : parts.Keys.ElementAt(random.Next(parts.Count));
            int at = random.Next(parts[path].Length);
            parts[path] = parts[path].Remove(at, random.Next(2)).Insert(at, awkward[random.Next(awkward.Length)]);
            byte[] bytes = Zip(parts);
            bytes[random.Next(bytes.Length)] ^= (byte)(i % 5 == 0 ? random.Next(256) : 0);

            Exception exception = Record.Exception(() => Read(bytes));

            Assert.True(exception is null or InputException, $"Case {i}: {exception}");
        }
    }
}
