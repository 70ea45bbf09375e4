using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// Weighted sums Σ cₙ E(Zₙ − x)⁺ on an even grid of x from 0, where Zₙ is the sum of n sizes.
/// </summary>
/// <remarks>
/// E(Z − x)⁺ is E Z − x + E(x − Z)⁺, and the last needs only the sizes below x, however long their tail. Sizes are
/// spread over the grid and added up by Fourier transform. One is split between two points, which is exact for this
/// function. The others go to four, which keeps three moments, so the error falls with the fourth power of the step.
/// </remarks>
internal sealed class LossGrid
{
    /// <summary>
    /// Spreading a size takes a little of a sum this many points below 0, or past the end of the grid.
    /// </summary>
    private const int Margin = 16;

    /// <summary>Sums that wrap around the transform's period are damped by e to this power.</summary>
    private const double Damping = -20;

    // At each point, the value of each sum.
    private readonly double[] _values;
    private readonly int _sums;
    private readonly double _perStep;
    private readonly bool _isExact;

    /// <param name="sizes">Their distribution.</param>
    /// <param name="first">The least n.</param>
    /// <param name="weights">Those of each sum, from that n on. There is an even number of sums.</param>
    /// <param name="step">Between points.</param>
    /// <param name="points">A power of two.</param>
    public LossGrid(SizeAtoms sizes, int first, double[][] weights, double step, int points)
    {
        (_sums, _perStep, _isExact, End) = (weights.Length, 1 / step, step <= sizes.Spacing, step * (points - 3));
        _values = new double[points * _sums];

        int period = 2 * points;
        (Spectrum lead, Spectrum each) = Spread(sizes, points);
        int skipped = first == 0 ? 1 : 0;
        lead.MultiplyByPower(each, first + skipped - 1);

        // Two real sums are the two parts of one complex one.
        for (int sum = 0; sum < _sums; sum += 2)
        {
            Spectrum both = each.Polynomial(weights[sum].AsSpan(skipped), weights[sum + 1].AsSpan(skipped));
            both.Multiply(lead);
            Fourier.Backward(both.Real, both.Imaginary);
            Integrate(sum, both.Real);
            Integrate(sum + 1, both.Imaginary);
        }

        void Integrate(int sum, double[] masses)
        {
            (double total, double mean) = (0, 0);
            for (int i = skipped; i < weights[sum].Length; i++)
            {
                (total, mean) = (total + weights[sum][i], mean + weights[sum][i] * (first + i) * sizes.Mean);
            }

            (double below, double area) = (0, 0);
            for (int point = -Margin; point < points; point++)
            {
                if (point >= 0)
                {
                    _values[point * _sums + sum] = mean + step * (area - total * point);
                }

                below += masses[point & (period - 1)] * ScalarMath.Exp(-Damping * point / period) / period;
                area += below;
            }
        }
    }

    /// <summary>It serves every x from 0 up to this.</summary>
    public double End { get; }

    public int Bytes => sizeof(double) * _values.Length;

    public double AtEnd(int sum) => _values[_values.Length - _sums + sum];

    /// <summary>Adds up the even sums at some x, and the odd ones, with a weight for each pair.</summary>
    /// <remarks>
    /// Between points they are linear if every size is on the grid, and are otherwise taken as cubic.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Even, double Odd) At(double x, ReadOnlySpan<double> weights)
    {
        int point = Math.Max((int)(x * _perStep), 1);
        double t = x * _perStep - point;
        (double a, double b, double c, double d) =
            _isExact ? (Math.Max(-t, 0), 1 - Math.Abs(t), Math.Max(t, 0), 0) : Cubic(t);

        Vector128<double> both = Vector128<double>.Zero;
        for (int pair = 0, at = point * _sums; pair < weights.Length; pair++, at += 2)
        {
            both += weights[pair]
                * (a * Pair(at - _sums) + b * Pair(at) + c * Pair(at + _sums) + d * Pair(at + 2 * _sums));
        }

        return (both[0], both[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<double> Pair(int at) => Vector128.Create(_values, at);

    /// <summary>Lagrange's weights at t, for the points −1, 0, 1 and 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double, double, double, double) Cubic(double t)
    {
        (double inner, double outer) = (t * (t - 1) * (1.0 / 6), (t + 1) * (t - 2) * 0.5);
        return (inner * (2 - t), outer * (t - 1), -outer * t, inner * (t + 1));
    }

    /// <summary>
    /// The damped transforms of a size that is split between two points, and of one spread over four.
    /// </summary>
    private (Spectrum Split, Spectrum Spread) Spread(SizeAtoms sizes, int points)
    {
        int period = 2 * points;
        (double[] split, double[] spread) = (new double[period], new double[period]);
        foreach ((double value, double probability) in sizes.All)
        {
            if (value * _perStep is var place && place < points + Margin)
            {
                int point = (int)place;
                (double a, double b, double c, double d) = Cubic(place - point);
                split[point] += probability * (point + 1 - place);
                split[point + 1] += probability * (place - point);
                spread[(point - 1) & (period - 1)] += probability * a;
                spread[point] += probability * b;
                spread[point + 1] += probability * c;
                spread[point + 2] += probability * d;
            }
        }

        for (int point = -1; point < points + Margin + 2; point++)
        {
            double factor = ScalarMath.Exp(Damping * point / period);
            split[point & (period - 1)] *= factor;
            spread[point & (period - 1)] *= factor;
        }

        return (Spectrum.Of(split), Spectrum.Of(spread));
    }
}
