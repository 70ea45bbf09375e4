using System.Collections;
using System.Globalization;
using FullTruckload.Runner.Definitions.Toml;

namespace FullTruckload.Runner.Definitions;

/// <summary>Evenly spaced values, worked out in decimal so that 0.1 and two steps of 0.1 make 0.3.</summary>
internal sealed class NumberRange : IReadOnlyList<double>
{
    private readonly decimal _from;
    private readonly decimal _step;

    /// <summary>The values from <paramref name="from"/> that do not pass <paramref name="to"/>.</summary>
    public NumberRange(double from, double to, double step, TomlValue source)
    {
        if (step == 0 || !double.IsFinite(step) || (to - from) * Math.Sign(step) < 0)
        {
            throw source.Error(FormattableString.Invariant($"a step of {step} does not lead from {from} to {to}"));
        }

        // Judged in floating point first, since a decimal cannot hold every step or quotient.
        if ((to - from) / step > DefinitionLimits.Points)
        {
            throw source.Error($"{source.Key} has more values than the limit of {DefinitionLimits.Points:N0} grid points");
        }

        if (Math.Abs(step) > 2 * Math.Abs(to - from))
        {
            throw source.Error(FormattableString.Invariant($"a step of {step} is too long to lead from {from} to {to}"));
        }

        if (Math.Abs(step) < 1e-14 * Math.Max(1e-6, Math.Max(Math.Abs(from), Math.Abs(to))))
        {
            throw source.Error(FormattableString.Invariant($"a step of {step} is too small to tell the values apart"));
        }

        (_from, _step) = (AsWritten(from), AsWritten(step));
        Count = (int)((AsWritten(to) - _from) / _step) + 1;
    }

    public int Count { get; }

    public double this[int index] => (double)(_from + index * _step);

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The shortest decimal that gives this double. A cast would round it to 15 digits.</summary>
    private static decimal AsWritten(double value) =>
        decimal.Parse(value.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);
}
