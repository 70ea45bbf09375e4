using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// Writes <see cref="CountsByAge"/> as a short sum of terms, each a function of the age times a row. Term 0 is the row
/// at a random time. Poisson demand needs no other, gaps of k phases at most k − 1, and very regular ones about ten.
/// </summary>
/// <remarks>The terms come from Gram-Schmidt, each time on the column that is worst explained for its size.</remarks>
internal sealed class AgeTerms
{
    private const int MostTerms = 14;
    private const double Tolerance = 1e-4;

    /// <summary>A column that is smaller than this is held to the same error as one of this size.</summary>
    private const double SmallestColumn = 1e-7;

    // For each cell of ages and each term after 0: the coefficients of its function's integral, which is quadratic.
    private readonly double[] _integrals;
    private readonly int _lastCell;
    private readonly double _origin;
    private readonly double _perStep;

    public AgeTerms(CountsByAge counts)
    {
        double total = counts.Weights.Sum();
        double[] weights = Array.ConvertAll(counts.Weights, weight => weight / total);
        double[][] rest = Array.ConvertAll(counts.Rows, row => (double[])row.Clone());
        TakeOut(Array.ConvertAll(weights, _ => 1.0), rest, weights);

        (List<double[]> rows, List<double[]> functions) = ([counts.Overall], []);
        while (rows.Count < MostTerms && WorstColumn(rest, weights, counts.Overall) is { } function)
        {
            functions.Add(function);
            rows.Add(TakeOut(function, rest, weights));
        }

        (Rows, _lastCell, _origin, _perStep) = ([.. rows], weights.Length, counts.Origin, 1 / counts.Step);
        _integrals = Integrate(functions, counts);
    }

    public double[][] Rows { get; }

    public int Bytes => sizeof(double) * (_integrals.Length + Rows.Length * Rows[0].Length);

    /// <summary>
    /// Where the integrals up to an age are found. That of term j is c[0] + u (c[1] + u c[2]), with the three
    /// coefficients c from index 3 (j − 1) on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double IntegralsAt(double age, out double u)
    {
        double place = (age - _origin) * _perStep + 1;
        int cell = double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(place, 0), _lastCell));
        u = place - cell;
        return ref _integrals.At(3 * cell * (Rows.Length - 1));
    }

    /// <summary>That column, scaled to a mean square of 1. Null if all are explained well enough.</summary>
    private static double[]? WorstColumn(double[][] rest, double[] weights, double[] sizes)
    {
        double[] squares = new double[sizes.Length];
        for (int age = 0; age < rest.Length; age++)
        {
            for (int column = 0; column < squares.Length; column++)
            {
                squares[column] += weights[age] * rest[age][column] * rest[age][column];
            }
        }

        (int worst, double most) = (-1, Tolerance);
        for (int column = 0; column < squares.Length; column++)
        {
            double error = Math.Sqrt(squares[column]) / Math.Max(sizes[column], SmallestColumn);
            (worst, most) = error > most ? (column, error) : (worst, most);
        }

        return worst < 0 ? null : Array.ConvertAll(rest, row => row[worst] / Math.Sqrt(squares[worst]));
    }

    /// <summary>Takes from each column its projection on a function, and returns the factors.</summary>
    private static double[] TakeOut(double[] function, double[][] rest, double[] weights)
    {
        double[] factors = new double[rest[0].Length];
        for (int age = 0; age < rest.Length; age++)
        {
            for (int column = 0; column < factors.Length; column++)
            {
                factors[column] += weights[age] * function[age] * rest[age][column];
            }
        }

        for (int age = 0; age < rest.Length; age++)
        {
            for (int column = 0; column < factors.Length; column++)
            {
                rest[age][column] -= function[age] * factors[column];
            }
        }

        return factors;
    }

    /// <summary>From age 0. Cell c lies between ages c − 1 and c, and the outer two go on without end.</summary>
    private static double[] Integrate(List<double[]> functions, CountsByAge counts)
    {
        (int ages, double step) = (counts.Rows.Length, counts.Step);
        double[] integrals = new double[3 * (ages + 1) * functions.Count];
        foreach ((int term, double[] function) in functions.Index())
        {
            double sum = function[0] * (counts.Origin - step);
            for (int cell = 0; cell <= ages; cell++)
            {
                (double left, double right) = (function[Math.Max(cell - 1, 0)], function[Math.Min(cell, ages - 1)]);
                int at = 3 * (cell * functions.Count + term);
                (integrals[at], integrals[at + 1], integrals[at + 2]) = (sum, left * step, (right - left) * step / 2);
                sum += (left + right) * step / 2;
            }
        }

        return integrals;
    }
}
