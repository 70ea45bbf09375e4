using System.Globalization;

namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Numbers as text, the same in every culture: exact for programs, rounded for people.</summary>
internal static class NumberText
{
    /// <summary>Stands for a value that there are no data for.</summary>
    public const string Missing = "-";

    public const string PlusOrMinus = " ± ";

    private const int ValueDigits = 4;
    private const int HalfWidthDigits = 2;
    private const int MaxDecimals = 8;

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>One number, to about four significant digits.</summary>
    public static string Rounded(double? value) => Column([value])[0];

    /// <summary>A share as a change, such as "+12 %".</summary>
    public static string Change(double? share) =>
        share is { } known ? string.Create(CultureInfo.InvariantCulture, $"{100 * known:+#,0;-#,0;0} %") : Missing;

    public static string Duration(double seconds) => seconds switch
    {
        < 9.95 => string.Create(CultureInfo.InvariantCulture, $"{seconds:0.0} s"),
        < 100 => string.Create(CultureInfo.InvariantCulture, $"{seconds:0} s"),
        < 6000 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:0.#} min"),
        < 200_000 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:0.#} h"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 86_400:#,0} days"),
    };

    /// <summary>One estimate, as in "0.9503 ± 0.0012".</summary>
    public static string Interval(double? value, double? halfWidth) => Column([value], [halfWidth])[0];

    /// <summary>Numbers that are read together, with the same decimals.</summary>
    public static string[] Column(IReadOnlyList<double?> values)
    {
        int decimals = Decimals(values);
        return [.. values.Select(value => Significant(value, decimals))];
    }

    /// <summary>Estimates that are read together, with decimals that give the typical half-width two digits.</summary>
    public static string[] Column(IReadOnlyList<double?> values, IReadOnlyList<double?> halfWidths)
    {
        // A half-width this far below its estimate is the rounding error of a constant.
        double?[] margins = [.. halfWidths.Select((half, i) => half < 1e-12 * Math.Abs(values[i] ?? 0) ? 0 : half)];
        int shared = MedianSize(margins) is { } typical ? DecimalsFor(typical, HalfWidthDigits) : Decimals(values);
        return [.. values.Select((value, i) => Interval(value, margins[i], shared))];
    }

    /// <summary>Decimals that give the typical value so many digits, or that show all the values exactly.</summary>
    public static int Decimals(IReadOnlyList<double?> values, int digits = ValueDigits)
    {
        int wanted = MedianSize(values) is { } typical ? DecimalsFor(typical, digits) : 0;
        for (int decimals = 0; decimals <= wanted + 1; decimals++)
        {
            if (values.All(value => value is not { } number || Math.Round(number, decimals).Equals(number)))
            {
                return decimals;
            }
        }

        return wanted;
    }

    /// <summary>A number with just so many decimals, and no sign on a zero.</summary>
    public static string Fixed(double? value, int decimals)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        string format = Math.Abs(number) < 1e16 ? $"F{decimals}" : "0.###e0";
        string text = number.ToString(format, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>As <see cref="Fixed"/>, but a small number is never shown as 0.</summary>
    public static string Significant(double? value, int decimals) =>
        value is { } number && number != 0 && Math.Abs(number) <= 0.5 * Math.Pow(10, -decimals)
            ? number.ToString(Math.Abs(number) < 1e-4 ? "0.#e0" : "G2", CultureInfo.InvariantCulture)
            : Fixed(value, decimals);

    private static string Interval(double? value, double? halfWidth, int shared)
    {
        if (value is not { } number || !double.IsFinite(number) || halfWidth is not { } half || !double.IsFinite(half))
        {
            return Significant(value, shared);
        }

        int decimals = half > 0 ? Math.Max(shared, DecimalsFor(half, digits: 1)) : shared;
        return Fixed(number, decimals) + PlusOrMinus + Significant(half, decimals);
    }

    private static int DecimalsFor(double size, int digits) =>
        Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, MaxDecimals);

    private static double? MedianSize(IReadOnlyList<double?> values)
    {
        double[] sizes = [.. values.Select(value => Math.Abs(value ?? 0)).Where(double.IsNormal)];
        Array.Sort(sizes);
        return sizes.Length == 0 ? null : sizes[(sizes.Length - 1) / 2];
    }
}
