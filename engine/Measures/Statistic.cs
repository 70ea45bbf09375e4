using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Sim.Measures;

/// <summary>
/// A smooth function of means over replications, with each replication's first-order influence on it (the delta
/// method). Arithmetic carries the influences along, so a quotient of means gets the ratio estimator's interval, and a
/// difference between two policies the paired one.
/// </summary>
internal readonly struct Statistic
{
    private static readonly ConcurrentDictionary<int, double> Quantiles = new();

    private readonly double[] _influence;

    private Statistic(double value, double[] influence) => (Value, _influence) = (value, influence);

    /// <summary>Not finite where there was nothing to divide by.</summary>
    public double Value { get; }

    public static Statistic Mean<T>(IReadOnlyList<T> replications, Func<T, double> measure)
    {
        double[] values = new double[replications.Count];
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] = measure(replications[i]);
        }

        double mean = sum / values.Length;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= mean;
        }

        return new Statistic(mean, values);
    }

    /// <summary>A value that has no interval.</summary>
    public static Statistic Plain(double value) => new(value, []);

    /// <summary>The factor on a standard error that gives a 95 % interval.</summary>
    /// <remarks>Rounded, because the last bits of the quantile differ between platforms.</remarks>
    public static double StudentFactor(int replications) =>
        Quantiles.GetOrAdd(replications, count => Math.Round(StudentT.InvCDF(0, 1, count - 1, 0.975), 5));

    public static Statistic operator +(Statistic x, Statistic y) => Combine(x.Value + y.Value, x, 1, y, 1);

    public static Statistic operator -(Statistic x, Statistic y) => Combine(x.Value - y.Value, x, 1, y, -1);

    public static Statistic operator *(Statistic x, Statistic y) => Combine(x.Value * y.Value, x, y.Value, y, x.Value);

    public static Statistic operator /(Statistic x, Statistic y) =>
        Combine(x.Value / y.Value, x, 1 / y.Value, y, -x.Value / y.Value / y.Value);

    public static Statistic operator -(Statistic x, double y) => new(x.Value - y, x._influence);

    public static Statistic operator *(Statistic x, double y) => Combine(x.Value * y, x, y, x, 0);

    /// <summary>For a quantity that only rounding can take below a bound. The interval keeps its width.</summary>
    public Statistic AtLeast(double bound) => new(Math.Max(Value, bound), _influence);

    /// <summary>Null if there is no data. The half-width is null if there is one replication.</summary>
    public Estimate? ToEstimate()
    {
        if (!double.IsFinite(Value))
        {
            return null;
        }

        int count = _influence.Length;
        double squares = 0;
        foreach (double influence in _influence)
        {
            squares += influence * influence;
        }

        return new Estimate(Value, count > 1 ? StudentFactor(count) * Math.Sqrt(squares / (count - 1) / count) : null);
    }

    private static Statistic Combine(double value, Statistic x, double slopeInX, Statistic y, double slopeInY)
    {
        double[] influence = x._influence.Length == y._influence.Length
            ? new double[x._influence.Length]
            : throw new ArgumentException("Only results with equally many replications can be paired.");
        for (int i = 0; i < influence.Length; i++)
        {
            influence[i] = slopeInX * x._influence[i] + slopeInY * y._influence[i];
        }

        return new Statistic(value, influence);
    }
}
