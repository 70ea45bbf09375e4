using System.Globalization;

namespace FullTruckload.Sim;

/// <summary>The sizes that a demand can have, each with a weight in proportion to its probability.</summary>
/// <remarks>A demand of size 0 is no demand. Tables are equal if their values and weights, in order, are.</remarks>
public sealed record SizeTable
{
    private const double Largest = 1e15;
    private const int MostValues = 100_000;

    private readonly double[] _values;
    private readonly double[] _weights;

    /// <param name="values">Different numbers, each 0 or more.</param>
    /// <param name="weights">One for each value, 0 or more and not all 0. They need not add up to 1.</param>
    /// <exception cref="ArgumentException">They are not.</exception>
    public SizeTable(IEnumerable<double> values, IEnumerable<double> weights)
    {
        (_values, _weights) = ([.. values], [.. weights]);
        if (Fault() is { } fault)
        {
            throw new ArgumentException(fault);
        }

        double total = _weights.Sum();
        Mean = _values.Zip(_weights, (value, weight) => value * weight).Sum() / total;
        double variance = _values.Zip(_weights, (value, weight) => (value - Mean) * (value - Mean) * weight).Sum();
        Scv = _weights.Count(weight => weight > 0) > 1 ? variance / total / (Mean * Mean) : 0;
        IsWhole = _values.All(double.IsInteger);
        HasZero = _values.Contains(0);
        Unit = CommonUnit() ?? Mean;
    }

    /// <summary>The sizes.</summary>
    public IReadOnlyList<double> Values => _values;

    /// <summary>The weight of each.</summary>
    public IReadOnlyList<double> Weights => _weights;

    /// <summary>The mean size, for <c>Item.SizeMean</c>.</summary>
    public double Mean { get; }

    /// <summary>The squared coefficient of variation, for <c>Item.SizeScv</c>.</summary>
    public double Scv { get; }

    internal bool IsWhole { get; }

    internal bool HasZero { get; }

    /// <summary>
    /// A unit in which single precision holds every value exactly, if there is one; or else the mean.
    /// </summary>
    internal double Unit { get; }

    /// <summary>Reads what <see cref="ToString"/> writes. A comma or a semicolon may follow each pair.</summary>
    /// <exception cref="ArgumentException">The text is no such table.</exception>
    public static SizeTable Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        (double Value, double Weight)[] pairs =
            [.. text.Split([' ', ';', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(ParsePair)];
        return new(pairs.Select(pair => pair.Value), pairs.Select(pair => pair.Weight));
    }

    /// <summary>Pairs of value and weight, as "0:0.2 1:0.5 2:0.3", in any culture.</summary>
    public override string ToString() =>
        string.Join(' ', _values.Zip(_weights, (value, weight) => FormattableString.Invariant($"{value}:{weight}")));

    /// <inheritdoc/>
    public bool Equals(SizeTable? other) => ReferenceEquals(this, other)
        || (other is not null && _values.SequenceEqual(other._values) && _weights.SequenceEqual(other._weights));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_values.Length, Mean, Scv);

    private static (double, double) ParsePair(string pair, int place)
    {
        static bool IsNumber(string text, out double number) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

        return pair.TrimEnd(',').Split(':') is [var left, var right]
            && IsNumber(left, out double value) && IsNumber(right, out double weight)
            ? (value + 0.0, weight)
            : throw new ArgumentException(
                $"entry {place + 1} is not a value and its weight; write the table like 0:0.2 1:0.5 2:0.3");
    }

    private string? Fault() => this switch
    {
        _ when _values.Length != _weights.Length => $"it has {_values.Length} values but {_weights.Length} weights",
        _ when _values.Length > MostValues => $"it has more than the limit of {MostValues} values",
        _ when !_values.Concat(_weights).All(number => number is 0 or (>= 1 / Largest and <= Largest)) =>
            "each value and weight must be 0, or from 1e-15 to 1e15",
        _ when !_weights.Any(weight => weight > 0) => "it needs a value with a weight above 0",
        _ when _values.CountBy(value => value).FirstOrDefault(each => each.Value > 1) is (var value, > 1) =>
            FormattableString.Invariant($"it has the value {value} twice"),
        _ => null,
    };

    /// <summary>The largest of 1, 0.1, 0.01 and so on of which every value is a whole multiple below 2²⁴.</summary>
    private double? CommonUnit()
    {
        for (double perUnit = 1, most = _values.Max(); most * perUnit < 1 << 24 && perUnit <= Largest; perUnit *= 10)
        {
            if (_values.All(value => Math.Round(value * perUnit) / perUnit == value))
            {
                return 1 / perUnit;
            }
        }

        return null;
    }
}
