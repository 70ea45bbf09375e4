namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>A range of a sheet. Its lines count from 1, and its columns from 0.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right);

/// <summary>
/// Gives the cells of a merged range the value of its first, except where the merging is only layout: a title or a
/// heading that is wider than a column, or a row that is higher than a line.
/// </summary>
internal sealed class MergedCells(List<CellRange> ranges, int width)
{
    private readonly ILookup<int, CellRange> _byTop =
        ranges.Where(range => range.Left >= 0 && range.Left < width).ToLookup(range => range.Top);

    private readonly (CellRange Range, SheetCell Value)[] _covering = new (CellRange, SheetCell)[width];

    /// <summary>The columns that the fullest row so far has filled. Below the header, those with a heading.</summary>
    private readonly bool[] _isHeaded = new bool[width];
    private int _mostFilled;

    /// <summary>Is given every row in turn.</summary>
    public void Fill(long line, SheetCell[] row)
    {
        if (_byTop.Count == 0)
        {
            return;
        }

        foreach (CellRange range in _byTop[(int)line])
        {
            for (int i = range.Left; i <= range.Right && i < width && _covering[i].Range.Bottom < line; i++)
            {
                _covering[i] = (range, row[range.Left]);
            }
        }

        int filled = row.Count(cell => !cell.IsEmpty);
        bool isFullest = filled > _mostFilled;
        bool isAlone = filled == 1 && !_covering.Any(cover => cover.Range.Top < line && cover.Range.Bottom >= line);
        _mostFilled = Math.Max(_mostFilled, filled);
        for (int i = 0; filled > 0 && i < width; i++)
        {
            _isHeaded[i] = isFullest ? !row[i].IsEmpty : _isHeaded[i];
            (CellRange range, SheetCell value) = _covering[i];
            if (range.Bottom >= line && !value.IsEmpty && (i == range.Left || (_isHeaded[i] && !isAlone)))
            {
                row[i] = value;
            }
        }
    }
}
