using System.Globalization;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A label, and how far along its axis it lies, from 0 to 1.</summary>
internal readonly record struct Tick(double Fraction, string Label);

/// <summary>Chooses the values that an axis prefers, or else round ones, so that no labels touch.</summary>
internal static class Ticks
{
    private const int MostTicks = 10;
    private const int MostPreferred = 16;

    private static readonly int[][] Mantissas = [[1, 2, 5], [1, 3], [1]];
    private static readonly int[] Steps = [1, 2, 5, 10, 20, 50, 100];

    /// <param name="range">The axis.</param>
    /// <param name="length">Its length in pixels.</param>
    /// <param name="room">The pixels that a label needs along the axis.</param>
    public static IReadOnlyList<Tick> For(AxisRange range, float length, Func<string, float> room)
    {
        if (range.Axis.Categories is { } categories)
        {
            return [.. categories.Select((name, index) => new Tick(range.Fraction(index), name))];
        }

        if (range.Axis.PreferredTicks is { Count: > 0 and <= MostPreferred } preferred)
        {
            Tick[] thinned = Thin(Label(range, [.. preferred.Order()]), StandApart);
            if (2 * thinned.Count(tick => tick.Label.Length > 0) >= thinned.Length)
            {
                return thinned;
            }
        }

        IEnumerable<Tick[]> sets = range.Axis.FirstDate is { } first
            ? DateTicks.Candidates(range, first)
            : Candidates(range).Select(values => Label(range, values));
        return sets.FirstOrDefault(Fit) ?? [];

        bool Fit(Tick[] ticks) =>
            ticks.Length is > 0 and <= MostTicks && ticks.Zip(ticks.Skip(1), StandApart).All(isApart => isApart);

        bool StandApart(Tick first, Tick second) =>
            (second.Fraction - first.Fraction) * length >= (room(first.Label) + room(second.Label)) / 2;
    }

    /// <summary>
    /// Removes a tick's label if it is too close to the previous label, or to that of the axis's last tick.
    /// </summary>
    private static Tick[] Thin(Tick[] ticks, Func<Tick, Tick, bool> standApart)
    {
        for (int i = 1, labelled = 0; i < ticks.Length; i++)
        {
            if (standApart(ticks[labelled], ticks[i]) && (i == ticks.Length - 1 || standApart(ticks[i], ticks[^1])))
            {
                labelled = i;
            }
            else
            {
                ticks[i] = ticks[i] with { Label = "" };
            }
        }

        return ticks;
    }

    /// <summary>Sets of ascending values, the best first.</summary>
    private static IEnumerable<double[]> Candidates(AxisRange range)
    {
        if (range.Axis.Scale != Scale.Linear && range.End - range.Start > 0.7)
        {
            foreach (double[] values in ByDecades(range).Where(values => values.Length >= 2))
            {
                yield return values;
            }
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10((range.Max - range.Min) / MostTicks)));
        foreach (double step in Steps.Select(multiple => multiple * decade))
        {
            double first = Math.Ceiling(range.Min / step);
            var values = Enumerable.Range(0, MostTicks + 1).Select(i => (first + i) * step);
            yield return [.. values.Where(value => value <= range.Max)];
        }
    }

    private static IEnumerable<double[]> ByDecades(AxisRange range)
    {
        int reach = (int)Math.Ceiling(Math.Max(Math.Abs(range.Start), Math.Abs(range.End))) + 1;
        int[] powers = [.. Enumerable.Range(-reach, (2 * reach) + 1)];
        var dense = Mantissas.Select(set => powers.SelectMany(power => set.Select(m => m * Math.Pow(10, power))));
        var sparse = Enumerable.Range(2, reach)
            .Select(stride => powers.Where(power => power % stride == 0).Select(power => Math.Pow(10, power)));
        return dense.Concat(sparse)
            .Select(values => range.Axis.Scale == Scale.Logit ? MirrorAboutHalf(values) : values)
            .Select(values => values.Where(value => value >= range.Min && value <= range.Max).Order().ToArray());
    }

    private static IEnumerable<double> MirrorAboutHalf(IEnumerable<double> values) =>
        values.Where(value => value < 0.45).SelectMany(value => new[] { value, 1 - value }).Append(0.5);

    private static Tick[] Label(AxisRange range, double[] values)
    {
        // Evenly spaced labels line up, with the same number of decimals.
        int shared = range.Axis.Scale == Scale.Linear ? values.Select(Decimals).DefaultIfEmpty().Max() : 0;
        return [.. values.Select(value => new Tick(range.Fraction(value), Text(value, shared)))];
    }

    private static int Decimals(double value) => Enumerable.Range(0, 15)
        .FirstOrDefault(decimals => Math.Abs(Math.Round(value, decimals) - value) <= 1e-13 * Math.Abs(value), 15);

    private static string Text(double value, int leastDecimals)
    {
        if (value == 0)
        {
            return "0";
        }

        bool isExtreme = Math.Abs(value) is >= 1e9 or < 0.99e-6;
        string format = isExtreme ? "0.##########e0" : $"N{Math.Max(leastDecimals, Decimals(value))}";
        return value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
