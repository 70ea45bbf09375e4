using System.Text.RegularExpressions;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>A price under each decimal mark. Both are null if there is none.</summary>
internal readonly record struct WrittenPrice(double? ByPoint, double? ByComma)
{
    public bool IsAmbiguous => ByPoint is { } byPoint && ByComma is { } byComma && byPoint != byComma;
}

/// <summary>
/// Reads prices, with or without a currency. No result depends on them, so one that cannot be read is left out with a
/// warning, and they have no say in the decimal mark of the table's other numbers.
/// </summary>
internal sealed partial class PriceReader(Action<string> warn)
{
    private readonly HashSet<DecimalMark> _marksShown = [];
    private string? _firstAmbiguous;
    private bool _hasWarned;

    public WrittenPrice Read(TableReader row, int column)
    {
        if (row.StoredNumber(column) is { } stored)
        {
            return new(stored, stored);
        }

        ReadOnlySpan<char> cell = row.Text(column);
        ReadOnlySpan<char> number = cell is [] or ([>= '0' and <= '9', ..] and [.., >= '0' and <= '9'])
            ? cell
            : Currency().Replace(cell.ToString(), "");
        var price = new WrittenPrice(
            NumberParser.Parse(number, DecimalMark.Point), NumberParser.Parse(number, DecimalMark.Comma));
        DecimalMark? shown = price switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => row.DecimalMark,
        };
        if (shown is { } mark)
        {
            _marksShown.Add(mark);
        }

        if (price.IsAmbiguous)
        {
            _firstAmbiguous ??= row.Error(column, "does not show its decimal mark").Message;
        }
        else if (price is (null, null) && !cell.IsEmpty && !_hasWarned)
        {
            _hasWarned = true;
            warn(row.Error(column, "is not a number; such prices are left out").Message);
        }

        return price;
    }

    /// <summary>The value of a price, once all have been read and have shown their decimal mark.</summary>
    public double? Settle(WrittenPrice price)
    {
        if (!price.IsAmbiguous)
        {
            return price.ByPoint ?? price.ByComma;
        }

        if (_marksShown.Count == 1)
        {
            return _marksShown.Contains(DecimalMark.Point) ? price.ByPoint : price.ByComma;
        }

        if (_firstAmbiguous is not null)
        {
            warn($"{_firstAmbiguous}; such prices are left out, unless --decimal-mark point|comma settles it");
            _firstAmbiguous = null;
        }

        return null;
    }

    /// <summary>A sign such as € or R$, or a code such as EUR, before or after a number.</summary>
    [GeneratedRegex(@"^([A-Z]{0,2}\p{Sc}|[A-Z]{3})\s*|\s*(\p{Sc}|[A-Z]{3})$")]
    private static partial Regex Currency();
}
