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

        Rows = [.. rows];
        Integrals = new AgeIntegrals(functions, counts);
    }

    public double[][] Rows { get; }

    /// <summary>Of the functions of the terms after 0.</summary>
    public AgeIntegrals Integrals { get; }

    public int Bytes => Integrals.Bytes + sizeof(double) * Rows.Length * Rows[0].Length;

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
}
