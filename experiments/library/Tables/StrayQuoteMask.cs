namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// Hides from Sep the quotes that stand inside an unquoted cell, as in <c>12" pipe</c>. Spreadsheets take them as
/// text. Sep would take them to open a quoted stretch, and join all the rows up to the next quote into one.
/// </summary>
internal sealed class StrayQuoteMask(TextReader text, char separator) : TextReader
{
    /// <summary>A noncharacter that stands in for a stray quote.</summary>
    public const char Mask = '\uFFFE';

    private State _state = State.CellStart;

    private enum State
    {
        CellStart,
        Unquoted,
        Quoted,

        /// <summary>Just past a quote in a quoted cell: it either closed the cell or is the first of a pair.</summary>
        AfterQuote,
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = text.Read(buffer);
        Span<char> rest = buffer[..count];
        for (int quote; (quote = rest.IndexOf('"')) >= 0; rest = rest[(quote + 1)..])
        {
            Pass(rest[..quote]);
            if (_state == State.Unquoted)
            {
                rest[quote] = Mask;
            }
            else
            {
                _state = _state == State.Quoted ? State.AfterQuote : State.Quoted;
            }
        }

        Pass(rest);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Moves over a stretch that has no quote. Only its end matters.</summary>
    private void Pass(ReadOnlySpan<char> stretch)
    {
        if (_state == State.Quoted || stretch.IsEmpty)
        {
            return;
        }

        if (stretch.TrimEnd(" \uFEFF") is [.., char last])
        {
            _state = last == separator || last is '\r' or '\n' ? State.CellStart : State.Unquoted;
        }
        else if (_state == State.AfterQuote)
        {
            _state = State.Unquoted;
        }
    }
}
