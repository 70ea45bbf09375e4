using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>What the user says about a table, to settle what the file itself leaves open.</summary>
internal sealed record TableOptions
{
    /// <summary>The values of --decimal-mark and decimal_mark.</summary>
    public static IReadOnlyList<string> DecimalMarks { get; } = ["point", "comma"];

    /// <summary>Null lets the table's own numbers show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// Gives the mark of the tables that came with this one, for when its own numbers do not show it.
    /// </summary>
    public Func<DecimalMark?>? MarkOfOthers { get; init; }

    /// <summary>The name or number of the sheet to read of a workbook. Null takes the likeliest.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Values that hold for all rows, as a partition's do. Those that the table lacks become columns.
    /// </summary>
    public IReadOnlyList<(string Name, string Value)> Constants { get; init; } = [];

    public static DecimalMark ParseDecimalMark(string name, Location location) => name.Trim().ToUpperInvariant() switch
    {
        "POINT" or "." => Experiments.DecimalMark.Point,
        "COMMA" or "," => Experiments.DecimalMark.Comma,
        _ => throw new InputException(location, Spelling.Unknown("decimal_mark", name, DecimalMarks)),
    };
}
