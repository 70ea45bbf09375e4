using System.Collections;
using System.Globalization;
using static System.FormattableString;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Evenly spaced values, worked out in decimal so that 0.1 and two steps of 0.1 make 0.3.</summary>
internal sealed class NumberRange : IReadOnlyList<double>
{
    private readonly decimal _from;
    private readonly decimal _step;

    /// <summary>The values from <paramref name="from"/> that do not pass <paramref name="to"/>.</summary>
    public NumberRange(double from, double to, double step, TomlValue source)
    {
        // Judged in floating point first, since a decimal cannot hold every step or quotient.
        double steps = (to - from) / step;
        if (step == 0 || !(steps > 0.5))
        {
            throw NoWay();
        }

        if (steps > DefinitionLimits.Points)
        {
            throw source.Error($"with {source.Key}, {CaseAxes.TooManyPoints}");
        }

        if (Math.Abs(step) < 1e-15 * Math.Max(1e-6, Math.Max(Math.Abs(from), Math.Abs(to))))
        {
            throw source.Error(Invariant($"a step of {step} is too small to tell the values apart"));
        }

        (_from, _step) = (AsWritten(from), AsWritten(step));
        Count = (int)((AsWritten(to) - _from) / _step) + 1;
        if (Count < 2)
        {
            throw NoWay();
        }

        InputException NoWay() => source.Error(Invariant($"a step of {step} does not lead from {from} to {to}"));
    }

    public int Count { get; }

    public double this[int index] => (double)(_from + index * _step);

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The shortest decimal that gives this double. A cast would round it to 15 digits.</summary>
    private static decimal AsWritten(double value) =>
        decimal.Parse(Invariant($"{value:R}"), NumberStyles.Float, CultureInfo.InvariantCulture);
}
