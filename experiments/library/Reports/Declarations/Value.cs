using System.Globalization;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>What one row holds in one column: a number, a text or nothing.</summary>
internal readonly record struct Value(double? Number, string? Text)
{
    public bool IsMissing => Number is null && Text is null;

    public static Value Of(double? number) =>
        new(number is double value && double.IsFinite(value) ? value : null, null);

    public static Value Of(string? text) => new(null, text);

    /// <summary>Numbers match if they differ only by rounding, as a computed 0.1 + 0.2 does from a typed 0.3.</summary>
    public bool Matches(Value other) => Number is double own && other.Number is double theirs
        ? Math.Abs(own - theirs) <= 1e-12 * Math.Abs(own)
        : this == other;

    /// <summary>The value as a label. Long fractions, such as those of drawn settings, are cut short.</summary>
    public override string ToString()
    {
        if (Number is not double number)
        {
            return Text ?? "none";
        }

        string format = Math.Abs(number) is >= 1e6 and < 1e18 ? "#,0" : "G7";
        return number.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
