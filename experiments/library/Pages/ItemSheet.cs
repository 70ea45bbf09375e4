using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>
/// A workbook's sheet with a row for each item. What a buyer reads comes first. In a table of levels the other columns
/// are folded away to the right, where they let the sheet be read back as a plan.
/// </summary>
internal sealed class ItemSheet
{
    private static readonly string[] Labels =
        [CommandColumns.Truck, Columns.Item.Name, CommandColumns.Description, CommandColumns.Price];

    private static readonly string[] BesideLevels =
    [
        Columns.Policy.Name, Columns.Variant.Name, Columns.LevelMethod.Name,
        Setting.Level.Name, Setting.TargetFillRate.Name,
        CommandColumns.Planned(Measure.FillRate.Name), Measure.FillRate.Name, Measure.MeanStock.Name,
        CommandColumns.DemandRate, CommandColumns.RateChange, CommandColumns.SafetyStock, CommandColumns.Flags,
    ];

    private readonly IEnumerable<Frame> _rows;
    private readonly int _shown;

    /// <param name="rows">In parts, which are gone through twice.</param>
    /// <param name="areChosen">Whether all their columns are to be shown, in their order.</param>
    /// <param name="keepsOrder">Whether those that are not blank are.</param>
    public ItemSheet(IEnumerable<Frame> rows, bool areChosen, bool keepsOrder = false)
    {
        _rows = rows;
        SheetColumn[] all = [];
        HashSet<string?> methods = [];
        foreach (Frame part in rows)
        {
            all = all.Length > 0 ? all : [.. part.Columns.Select(column => new SheetColumn(column.Name))];
            Array.ForEach(all, column => column.Add(part[column.Name]));
            methods.UnionWith((part.Find(Columns.LevelMethod.Name) as TextColumn)?.Values ?? []);
            RowCount += part.RowCount;
        }

        SheetColumn[] kept = [.. all.Where(column => areChosen || RowCount == 0 || !column.IsBlank)];
        bool folds = !areChosen && !keepsOrder && kept.Any(column => column.Name == Setting.Level.Name);

        // How the levels were found matters to a reader only where rows differ in it.
        IEnumerable<string> leading = areChosen || keepsOrder ? []
            : folds ? Labels.Concat(BesideLevels.Except(methods.Count > 1 ? [] : [Columns.LevelMethod.Name]))
            : Labels;
        SheetColumn[] first = [.. leading.SelectMany(name => kept.Where(column => column.Name == name))];
        (SheetColumns, _shown) = ([.. first.Union(kept)], folds ? first.Length : kept.Length);
    }

    public SheetColumn[] SheetColumns { get; }

    public long RowCount { get; }

    public void Write(WorkbookWriter workbook, string name)
    {
        // The filters take in the folded columns, or sorting would part them from their rows.
        workbook.StartSheet(name, Layout(), filtered: (SheetColumns.Length, RowCount + 1));

        // The filters' buttons get a line of their own, below the headings.
        workbook.AddRow(
            [.. SheetColumns.Select(column => workbook.Text(column.Heading, column.HeadingLook))],
            lines: SheetColumns.Take(_shown).Max(column => column.HeadingLines) + 1);

        CellLook[] looks = [.. SheetColumns.Select(column => column.Look)];
        foreach (Frame part in _rows)
        {
            FrameColumn[] values = [.. SheetColumns.Select(column => part[column.Name])];
            for (int row = 0; row < part.RowCount; row++)
            {
                workbook.AddRow([.. values.Select((column, i) => CellOf(column, row, looks[i], workbook))]);
            }
        }
    }

    private static Cell CellOf(FrameColumn column, int row, CellLook look, WorkbookWriter workbook)
    {
        if (column is NumberColumn numbers)
        {
            return workbook.Number(numbers.Values[row], look);
        }

        string? text = ((TextColumn)column).Values[row];
        return workbook.Text(text, CellText.NeedsGuard(text) ? look with { Format = OwnWorkbook.ExactText } : look);
    }

    private WorksheetOptions Layout()
    {
        // The item stays in sight, unless the user has put it so far to the right that it would fill the window.
        int item = Array.FindIndex(SheetColumns, column => column.Name == Columns.Item.Name) + 1;
        var layout = new WorksheetOptions { FrozenRows = 1, FrozenColumns = item is 1 or 2 ? item : null };
        foreach ((int index, SheetColumn column) in SheetColumns.Index())
        {
            ColumnOptions own = layout.Column(index + 1);
            (own.Width, own.Hidden, own.OutlineLevel) = (column.Width, index >= _shown, index >= _shown ? 1 : 0);
        }

        if (_shown < SheetColumns.Length)
        {
            layout.Column(SheetColumns.Length + 1).Collapsed = true;
        }

        return layout;
    }
}
