namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>The rows of a text file or a sheet as they stand, with titles and empty rows.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>The line on which the row starts, from 1.</summary>
    long Line { get; }

    int CellCount { get; }

    /// <summary>A cell without quotes or padding. It is valid until the next row is read.</summary>
    ReadOnlySpan<char> this[int column] { get; }

    bool MoveNext();

    /// <summary>The cell's value, if the file stores it as a number rather than as text.</summary>
    double? StoredNumber(int column);
}

internal static class RowSourceExtensions
{
    /// <summary>Moves to the next row that has anything in it.</summary>
    public static bool MoveToFilledRow(this IRowSource rows)
    {
        while (rows.MoveNext())
        {
            if (!rows.FirstFilledCell().IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    public static ReadOnlySpan<char> FirstFilledCell(this IRowSource rows)
    {
        for (int column = 0; column < rows.CellCount; column++)
        {
            if (rows[column] is { IsEmpty: false } cell)
            {
                return cell;
            }
        }

        return [];
    }

    /// <summary>A cell, or nothing if the row ends before it.</summary>
    public static ReadOnlySpan<char> CellOrEmpty(this IRowSource rows, int column) =>
        column < rows.CellCount ? rows[column] : [];
}
