using System.Buffers;
using System.Text;
using FullTruckload.Sim.Experiments.Files;
using nietras.SeparatedValues;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>The rows of a delimited text file. Sep splits them; quotes are checked and removed here.</summary>
internal sealed class CsvRows(InputFile file, Encoding encoding, char separator) : IRowSource
{
    private static readonly SearchValues<char> Unusual =
        SearchValues.Create('"', StrayQuoteMask.Mask, '\0', TextEncoding.Undecodable);

    private readonly StrayQuoteMask _text = new(file.OpenText(encoding), separator);
    private SepReader? _reader;
    private long _nextLine = 1;

    // A row without quotes is read in place. Any other is copied here, cell after cell, without them.
    private readonly ArrayBufferWriter<char> _unquoted = new();
    private readonly List<Range> _unquotedCells = [];

    public long Line { get; private set; }

    public int CellCount { get; private set; }

    public ReadOnlySpan<char> this[int column] => _unquotedCells.Count == 0
        ? CellText.Trim(_reader!.Current[column].Span)
        : _unquoted.WrittenSpan[_unquotedCells[column]];

    public double? StoredNumber(int column) => null;

    public bool MoveNext()
    {
        Line = _nextLine;
        if (!Advance())
        {
            return false;
        }

        SepReader.Row row = _reader!.Current;
        _nextLine++;
        _unquotedCells.Clear();
        CellCount = row.ColCount;
        if (row.Span.Length > InputLimits.RowCharacters)
        {
            throw TooLong();
        }

        if (CellCount > InputLimits.Columns)
        {
            throw file.Error($"the row has more than the limit of {InputLimits.Columns} cells", Line);
        }

        if (row.Span.ContainsAny(Unusual))
        {
            Unquote(row);
        }

        return true;
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _text.Dispose();
    }

    private bool Advance()
    {
        try
        {
            // Sep reads the first row when it opens, so opening must be inside this try block too.
            _reader ??= new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }
                .From(_text);
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // Sep's buffer has reached its own limit, which lies above ours.
            throw TooLong();
        }
    }

    private void Unquote(SepReader.Row row)
    {
        if (row.Span.ContainsAny('\0', TextEncoding.Undecodable))
        {
            throw file.Error(TextEncoding.UndecodableCause, Line);
        }

        _unquoted.ResetWrittenCount();
        for (int column = 0; column < CellCount; column++)
        {
            ReadOnlySpan<char> cell = CellText.Trim(row[column].Span);
            int start = _unquoted.WrittenCount;
            Span<char> copy = _unquoted.GetSpan(cell.Length);
            if (cell is ['"', ..])
            {
                _unquoted.Advance(CopyQuoted(cell, copy));
            }
            else
            {
                cell.Replace(copy, StrayQuoteMask.Mask, '"');
                _unquoted.Advance(cell.Length);
            }

            _unquotedCells.Add(start.._unquoted.WrittenCount);
        }

        if (row.Span.ContainsAny('\r', '\n'))
        {
            _nextLine += row.Span.Count('\r') + row.Span.Count('\n') - row.Span.Count("\r\n");
            CheckNotJoined(row.Span);
        }
    }

    /// <summary>
    /// Refuses a row that is really several. Two lone quotes, such as ditto marks, turn all the lines between them into
    /// one quoted cell, which is still valid CSV.
    /// </summary>
    private void CheckNotJoined(ReadOnlySpan<char> row)
    {
        foreach (Range line in row.SplitAny('\r', '\n'))
        {
            if (CellCount < 3 || (!row[line].IsEmpty && row[line].Count(separator) != CellCount - 1))
            {
                return;
            }
        }

        throw file.Error($"a quote opened here closes on line {_nextLine - 1}, which joins whole rows into one", Line);
    }

    /// <summary>Copies what stands between the quotes, and returns its length.</summary>
    private int CopyQuoted(ReadOnlySpan<char> cell, Span<char> copy)
    {
        if (cell is not ['"', .. var inner, '"'] || inner.Count('"') % 2 != 0)
        {
            throw file.Error(
                $"the cell {CellText.Quote(cell)} opens with a quote that is not closed at its end; "
                + "within quotes, write a quote twice (\"\")",
                Line);
        }

        bool isVerbatim = inner is [CellText.Guard, ..];
        inner = isVerbatim ? inner : CellText.Trim(inner);
        int length = 0;
        for (int i = 0; i < inner.Length; i++)
        {
            bool isLineEnd = inner[i] == '\r' && !isVerbatim;
            copy[length++] = isLineEnd ? '\n' : inner[i];
            if (inner[i] == '"' || (isLineEnd && inner[(i + 1)..] is ['\n', ..]))
            {
                i++;
            }
        }

        return length;
    }

    private InputException TooLong() => file.Error(
        $"the row is longer than the limit of {InputLimits.RowCharacters} characters; is a quote left open?", Line);
}
