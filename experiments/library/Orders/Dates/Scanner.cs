namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Takes numbers, words and marks from the front of a text.</summary>
internal ref struct Scanner(ReadOnlySpan<char> text)
{
    private const int MaxDigits = 9;

    public ReadOnlySpan<char> Rest { get; private set; } = text;

    public readonly bool IsAtEnd => Rest.IsEmpty;

    /// <summary>Takes up to nine digits, and returns how many.</summary>
    public int Digits(out int value)
    {
        ReadOnlySpan<char> rest = Rest;
        int count = 0;
        int number = 0;
        while (count < rest.Length && count < MaxDigits && char.IsAsciiDigit(rest[count]))
        {
            number = (10 * number) + rest[count++] - '0';
        }

        Rest = rest[count..];
        value = number;
        return count;
    }

    public ReadOnlySpan<char> Word()
    {
        ReadOnlySpan<char> rest = Rest;
        int count = 0;
        while (count < rest.Length && char.IsLetter(rest[count]))
        {
            count++;
        }

        Rest = rest[count..];
        return rest[..count];
    }

    public bool Take(char mark)
    {
        bool isNext = !Rest.IsEmpty && Rest[0] == mark;
        Rest = isNext ? Rest[1..] : Rest;
        return isNext;
    }

    /// <summary>Takes the text, in any case, if it comes next.</summary>
    public bool Take(string word)
    {
        bool isNext = Rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        Rest = isNext ? Rest[word.Length..] : Rest;
        return isNext;
    }

    public void SkipSpaces() => Rest = Rest.TrimStart();

    /// <summary>Skips whatever may stand between the parts of a date.</summary>
    public void SkipMarks()
    {
        while (Rest is [char next, ..] && (next is '-' or '/' or '.' or ',' or '\'' || char.IsWhiteSpace(next)))
        {
            Rest = Rest[1..];
        }
    }
}
