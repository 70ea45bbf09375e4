using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Numerics;

/// <summary>A Fourier transform, with arithmetic at each frequency. A product is that of a convolution.</summary>
internal readonly record struct Spectrum(double[] Real, double[] Imaginary)
{
    /// <summary>Smaller values become 0, since powers would take them to subnormal numbers, which are slow.</summary>
    private const double Negligible = 1e-100;

    /// <summary>It takes over the array, whose length is a power of two.</summary>
    public static Spectrum Of(double[] values)
    {
        var spectrum = new Spectrum(values, new double[values.Length]);
        Fourier.Forward(spectrum.Real, spectrum.Imaginary);
        return spectrum;
    }

    public void Multiply(Spectrum other)
    {
        for (int k = 0; k < Real.Length; k++)
        {
            double re = Real[k] * other.Real[k] - Imaginary[k] * other.Imaginary[k];
            double im = Real[k] * other.Imaginary[k] + Imaginary[k] * other.Real[k];
            (Real[k], Imaginary[k]) = Math.Abs(re) + Math.Abs(im) > Negligible ? (re, im) : (0, 0);
        }
    }

    public void MultiplyByPower(Spectrum other, int power)
    {
        for (Spectrum square = new([.. other.Real], [.. other.Imaginary]); power > 0; power /= 2)
        {
            if (power % 2 == 1)
            {
                Multiply(square);
            }

            square.Multiply(square);
        }
    }

    /// <summary>
    /// A polynomial in this, by Horner's rule. Its coefficients are complex, and start with the constant.
    /// </summary>
    public Spectrum Polynomial(ReadOnlySpan<double> real, ReadOnlySpan<double> imaginary)
    {
        static Span<Vector128<double>> Pairs(double[] values) =>
            MemoryMarshal.Cast<double, Vector128<double>>(values.AsSpan());

        var result = new Spectrum(new double[Real.Length], new double[Real.Length]);
        Span<Vector128<double>> x =
            Pairs(Real), y = Pairs(Imaginary), re = Pairs(result.Real), im = Pairs(result.Imaginary);
        for (int n = real.Length - 1; n >= 0; n--)
        {
            (var a, var b) = (Vector128.Create(real[n]), Vector128.Create(imaginary[n]));
            for (int k = 0; k < x.Length; k++)
            {
                (re.At(k), im.At(k)) =
                    (re.At(k) * x[k] - im.At(k) * y.At(k) + a, re.At(k) * y.At(k) + im.At(k) * x[k] + b);
            }
        }

        return result;
    }
}
