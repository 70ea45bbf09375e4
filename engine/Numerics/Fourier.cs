using System.Collections.Concurrent;

namespace FullTruckload.Sim.Numerics;

/// <summary>
/// The fast Fourier transform, for lengths that are powers of two. Its sines come from square roots alone, so it gives
/// the same bits on every platform, which a library's does not.
/// </summary>
internal static class Fourier
{
    private static readonly ConcurrentDictionary<int, (double[] Cos, double[] Sin)> Roots = new();

    /// <summary>Replaces x by X, where X[k] = Σ x[j] exp(−2πi jk / n). The order of X is bit-reversed.</summary>
    public static void Forward(double[] real, double[] imaginary)
    {
        for (int half = real.Length / 2; half > 0; half /= 2)
        {
            (double[] cos, double[] sin) = RootsFor(half);
            for (int start = 0; start < real.Length; start += 2 * half)
            {
                for (int k = 0, a = start, b = start + half; k < half; k++, a++, b++)
                {
                    (double re, double im) = (real[a] - real[b], imaginary[a] - imaginary[b]);
                    (real[a], imaginary[a]) = (real[a] + real[b], imaginary[a] + imaginary[b]);
                    (real[b], imaginary[b]) = (re * cos[k] + im * sin[k], im * cos[k] - re * sin[k]);
                }
            }
        }
    }

    /// <summary>Undoes <see cref="Forward"/>, except that the values come out n times as large.</summary>
    public static void Backward(double[] real, double[] imaginary)
    {
        for (int half = 1; half < real.Length; half *= 2)
        {
            (double[] cos, double[] sin) = RootsFor(half);
            for (int start = 0; start < real.Length; start += 2 * half)
            {
                for (int k = 0, a = start, b = start + half; k < half; k++, a++, b++)
                {
                    double re = real[b] * cos[k] - imaginary[b] * sin[k];
                    double im = imaginary[b] * cos[k] + real[b] * sin[k];
                    (real[b], imaginary[b]) = (real[a] - re, imaginary[a] - im);
                    (real[a], imaginary[a]) = (real[a] + re, imaginary[a] + im);
                }
            }
        }
    }

    /// <summary>The cosines and sines of πk / count, for each k below the count.</summary>
    private static (double[] Cos, double[] Sin) RootsFor(int count) => Roots.GetOrAdd(count, Bisect);

    /// <summary>Each new angle lies halfway between two known ones, in the direction of their sum.</summary>
    private static (double[], double[]) Bisect(int count)
    {
        if (count <= 2)
        {
            return ([1, 0], [0, 1]);
        }

        (double[] wideCos, double[] wideSin) = RootsFor(count / 2);
        (double[] cos, double[] sin) = (new double[count], new double[count]);
        for (int k = 0; k < count / 2; k++)
        {
            bool isLast = k == count / 2 - 1;
            (double x, double y) =
                (wideCos[k] + (isLast ? -1 : wideCos[k + 1]), wideSin[k] + (isLast ? 0 : wideSin[k + 1]));
            double length = Math.Sqrt(x * x + y * y);
            (cos[2 * k], sin[2 * k], cos[2 * k + 1], sin[2 * k + 1]) = (wideCos[k], wideSin[k], x / length, y / length);
        }

        return (cos, sin);
    }
}
