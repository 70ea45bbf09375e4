using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Reads the dates in some columns of a small table, all under one order of day and month.</summary>
/// <param name="file">The table.</param>
/// <param name="nameColumn">The column that says what a row is about.</param>
/// <param name="columns">Those with dates.</param>
/// <param name="order">The order that the user names, if any.</param>
internal sealed class DateColumns(TableFile file, int nameColumn, int[] columns, DateOrder? order)
{
    private readonly TimeReader _times = new(order, OpenDates(file, nameColumn, columns));

    /// <summary>The day in a cell, or the days of a week or month that it names; null if it is blank.</summary>
    /// <exception cref="InputException">It is not a date, or could be either of two.</exception>
    public (DateOnly First, DateOnly Last)? Read(TableReader row, int column) => row.Text(column).IsEmpty
        ? null
        : _times.ReadDays(new TimeCell(row.Text(column), file.Header.Names[column], row.Location));

    private static IEnumerable<OpenDate> OpenDates(TableFile file, int nameColumn, int[] columns)
    {
        using TableReader rows = file.ReadRows(nameColumn, []);
        while (rows.Read())
        {
            foreach (int column in columns)
            {
                if (OpenDate.In(rows.Text(column), rows.Location) is { } open)
                {
                    yield return open;
                }
            }
        }
    }
}
