using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Expectations;

/// <summary>The integrals of some functions of the age of a gap, each linear between evenly spaced ages.</summary>
internal readonly struct AgeIntegrals
{
    // For each function, its integral from age 0 in each cell of ages.
    private readonly Quadratic[] _integrals;
    private readonly int _cells;
    private readonly double _origin;
    private readonly double _perStep;

    /// <remarks>Cell c lies between ages c − 1 and c, and the outer two go on without end.</remarks>
    /// <param name="functions">Each one's values at the ages of the counts.</param>
    /// <param name="counts">Their ages.</param>
    public AgeIntegrals(List<double[]> functions, CountsByAge counts)
    {
        (int ages, double step) = (counts.Rows.Length, counts.Step);
        _cells = ages + 1;
        _integrals = new Quadratic[_cells * functions.Count];
        _origin = counts.Origin;
        _perStep = 1 / step;
        foreach ((int index, double[] function) in functions.Index())
        {
            double sum = function[0] * (counts.Origin - step);
            for (int cell = 0; cell <= ages; cell++)
            {
                (double left, double right) = (function[Math.Max(cell - 1, 0)], function[Math.Min(cell, ages - 1)]);
                _integrals[index * _cells + cell] = new Quadratic(sum, left * step, (right - left) * step / 2);
                sum += (left + right) * step / 2;
            }
        }
    }

    public int Bytes => Unsafe.SizeOf<Quadratic>() * _integrals.Length;

    /// <summary>Finds the cells of the spells' ages, and replaces each age by its place within its cell.</summary>
    /// <param name="spells">Padded.</param>
    /// <param name="perGap">Turns their ages into mean gaps.</param>
    public void Locate(Spells spells, double perGap)
    {
        Locate(ref spells.StartAges[0], ref spells.StartCells[0], spells.Count, perGap);
        Locate(ref spells.EndAges[0], ref spells.EndCells[0], spells.Count, perGap);
    }

    /// <summary>Makes each located spell's weight the integral of one function over its ages.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Weigh(Spells spells, int function)
    {
        Span<Quadratic> integral = _integrals.AsSpan(function * _cells, _cells);
        Span<double> weights = spells.Weights.AsSpan(0, spells.Count);
        Span<long> startCells = spells.StartCells;
        Span<long> endCells = spells.EndCells;
        Span<double> starts = spells.StartAges;
        Span<double> ends = spells.EndAges;
        for (nint i = 0; i < weights.Length; i++)
        {
            weights.At(i) = integral.At((nint)endCells.At(i)).At(ends.At(i))
                - integral.At((nint)startCells.At(i)).At(starts.At(i));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Locate(ref double ages, ref long cells, int count, double perGap)
    {
        // Added to a small whole number, this leaves that number in the low bits.
        var shifter = Vector512.Create((double)(1L << 52));
        (var origin, var perStep) = (Vector512.Create(_origin), Vector512.Create(_perStep));
        var lastCell = Vector512.Create(_cells - 1.0);
        for (nuint i = 0; i < (uint)count; i += Spells.Lanes)
        {
            Vector512<double> place =
                (Vector512.LoadUnsafe(ref ages, i) * perGap - origin) * perStep + Vector512<double>.One;
            Vector512<double> cell = Vector512.Floor(Vector512.ClampNative(place, Vector512<double>.Zero, lastCell));
            (place - cell).StoreUnsafe(ref ages, i);
            ((cell + shifter).AsInt64() - shifter.AsInt64()).StoreUnsafe(ref cells, i);
        }
    }

    private readonly record struct Quadratic(double Constant, double Linear, double Square)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double x) => Constant + x * (Linear + x * Square);
    }
}
