using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Reads the names of a table that has a row for each item.</summary>
internal sealed class NameColumn(TableReader table, TableHeader header, int column)
{
    private readonly HashSet<string> _respelt = [];

    /// <summary>The name in the current row.</summary>
    /// <exception cref="InputException">The cell holds none.</exception>
    public string Read()
    {
        ReadOnlySpan<char> cell = table.Text(column);
        string? fault = cell.Length switch
        {
            0 => "the row has no item name",
            > InputLimits.NameCharacters =>
                $"the item's name is longer than the limit of {InputLimits.NameCharacters} characters",
            _ when CellText.IsValueless(cell) => $"the item's name {CellText.Quote(cell)} is "
                + (cell[0] == '=' ? "a formula with no result" : "a spreadsheet's error value")
                + "; mend the cell or remove the row",
            _ => null,
        };
        string name =
            fault is null ? CellText.ItemName(cell.ToString()) : throw new InputException(table.Location, fault);
        if (!cell.SequenceEqual(name))
        {
            _respelt.Add(name);
        }

        return name;
    }

    /// <summary>Whether the row only gives the columns' units. A merged heading may reach down into it.</summary>
    public bool SkipsUnits(IEnumerable<int> numberColumns, Action<string> warn)
    {
        string cells = string.Concat(numberColumns.Select(each => table.Text(each).ToString()));
        bool isUnits = !cells.Any(char.IsAsciiDigit)
            && (table.Text(column).IsEmpty || (cells != "" && table.Text(column).SequenceEqual(header.Names[column])));
        if (isUnits)
        {
            warn($"{table.Location}: skipped the row below the header, which has neither a name nor a number");
        }

        return isUnits;
    }

    /// <summary>Ends the message on a name that appears twice, if a search of the file might find it once.</summary>
    public string HintOnRepeat(string name) => _respelt.Contains(name)
        ? " (names that differ only in the kind of space or in how accents are encoded are one item; keep one row)"
        : "";
}
