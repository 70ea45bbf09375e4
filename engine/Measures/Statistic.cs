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

    // The variance of errors that the replications do not show. It is taken to be independent of all others.
    private readonly double _unseenVariance;

    private Statistic(double value, double[] influence, double unseenVariance = 0) =>
        (Value, _influence, _unseenVariance) = (value, influence, unseenVariance);

    /// <summary>Not finite where there was nothing to divide by.</summary>
    public double Value { get; }

    /// <summary>The squared standard error. Not a number with fewer than two replications.</summary>
    public double Variance
    {
        get
        {
            double squares = 0;
            foreach (double influence in _influence)
            {
                squares += influence * influence;
            }

            return _influence.Length > 1
                ? squares / (_influence.Length - 1) / _influence.Length + _unseenVariance
                : double.NaN;
        }
    }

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

    public static Statistic operator -(Statistic x, double y) => new(x.Value - y, x._influence, x._unseenVariance);

    public static Statistic operator *(Statistic x, double y) => Combine(x.Value * y, x, y, x, 0);

    /// <summary>For a quantity that only rounding can take below a bound. The interval keeps its width.</summary>
    public Statistic AtLeast(double bound) => WithValue(Math.Max(Value, bound));

    public Statistic WithValue(double value) => new(value, _influence, _unseenVariance);

    public Statistic WithUnseenVariance(double variance) => new(Value, _influence, _unseenVariance + variance);

    /// <summary>To first order.</summary>
    public double InReplication(int replication) => Value + _influence[replication];

    /// <summary>Widens the interval of a value that is made of rare events, such as shortages.</summary>
    /// <remarks>
    /// A run that happens to meet few of them also shows little scatter, so Student's interval is too short just when
    /// the truth lies above it. This is the upper half of a score interval, in which the variance is proportional to
    /// the true amount. One more event than was seen enters that proportion, so the width is never 0. With many events
    /// it tends to Student's.
    /// </remarks>
    /// <param name="amount">What the events add up to, in the unit of the value.</param>
    /// <param name="oneEvent">What a typical one adds.</param>
    public Statistic OfRareEvents(double amount, double oneEvent)
    {
        if (_influence.Length < 2 || !(oneEvent > 0))
        {
            return this;
        }

        (double variance, double factor) = (Variance, StudentFactor(_influence.Length));
        double perAmount = (variance + oneEvent * oneEvent) / (amount + oneEvent);
        double error = Math.Sqrt(perAmount * (amount + perAmount)) + 2 * perAmount / factor;
        return WithUnseenVariance(Math.Max(error * error - variance, 0));
    }

    /// <summary>The same for a share, which is near 0 or 1 where events are rare.</summary>
    public Statistic OfRareEvents(double oneEvent) =>
        OfRareEvents(Math.Clamp(Math.Min(Value, 1 - Value), 0, 1), oneEvent);

    /// <summary>Null if there is no data. The half-width is null if there is one replication.</summary>
    public Estimate? ToEstimate()
    {
        if (!double.IsFinite(Value))
        {
            return null;
        }

        int count = _influence.Length;
        return new Estimate(Value, count > 1 ? StudentFactor(count) * Math.Sqrt(Variance) : null);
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

        double unseen = slopeInX * slopeInX * x._unseenVariance + slopeInY * slopeInY * y._unseenVariance;
        return new Statistic(value, influence, unseen);
    }
}
