using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>An answer as a workbook to hand on. docs/files.md describes it.</summary>
internal static class AnswerWorkbook
{
    /// <exception cref="InputException">The rows do not fit a sheet.</exception>
    public static void Save(Findings answer, ItemChoice choice, Stream file)
    {
        (string Name, ItemSheet Sheet)[] sheets =
        [
            (OwnWorkbook.ItemSheet, new(answer.RowsOf(choice), answer.ChosenColumns is not null, answer.IsPrinted)),
            .. answer.ExtraTables.Select(each => (each.Name, new ItemSheet([each.Rows], false, keepsOrder: true))),
        ];
        CheckRows(sheets.Max(each => each.Sheet.RowCount));
        if (sheets.SelectMany(each => each.Sheet.SheetColumns)
            .FirstOrDefault(column => column.LongestText > OutputLimits.CellCharacters) is { } column)
        {
            throw TooLong($"a cell of {column.Name}");
        }

        WorkbookWriter.Write(file, answer.IsPrinted, workbook =>
        {
            new SummarySheet(answer, workbook).Write();
            Array.ForEach(sheets, each => each.Sheet.Write(workbook, each.Name));
        });
    }

    /// <summary>Refuses, before the work, what can be seen not to fit.</summary>
    /// <exception cref="InputException">There are too many rows, or a description is too long.</exception>
    public static void CheckRoom(long rows, ItemDetails? details)
    {
        CheckRows(rows);
        if (details?.All.FirstOrDefault(each => each.Detail.Description?.Length > OutputLimits.CellCharacters)
            is ({ } item, _))
        {
            throw TooLong($"the description of item {CellText.Quote(item)}");
        }
    }

    private static void CheckRows(long rows)
    {
        if (rows > OutputLimits.SheetRows)
        {
            throw Error($"the result has {rows:N0} rows, more than the {OutputLimits.SheetRows:N0} that a sheet holds");
        }
    }

    private static InputException TooLong(string what) =>
        Error($"{what} is longer than the {OutputLimits.CellCharacters:N0} characters that a sheet's cell holds");

    private static InputException Error(string cause) => new(new Location("--output"), $"{cause}; save it as .csv");
}
