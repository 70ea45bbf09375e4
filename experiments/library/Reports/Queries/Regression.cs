using FullTruckload.Sim.Experiments.Results;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>The intercept of a fitted line, and the reasons, if any, not to use it.</summary>
internal sealed record Intercept(double Value, double? HalfWidth, double RSquared, IReadOnlyList<string> Weaknesses)
    : Aggregated(Value, HalfWidth)
{
    public double Slope { get; init; }
}

/// <summary>
/// Least squares of y on x. The items of a grid point share trucks and so are not independent. The interval therefore
/// comes from a jackknife that leaves out one whole grid point at a time. Points with one seed share their drawn items,
/// so over several drawn instances it leaves out one whole seed at a time.
/// </summary>
internal sealed class Regression(ColumnInfo y, ColumnInfo x, DrawnInstances drawn) : IEstimator
{
    public const string Rule =
        "An intercept is a least-squares line's value at 0, and its interval comes from leaving out one grid point at "
        + "a time. It is in brackets, as too weak to use, if it rests on fewer than 3 grid points, if R² is below 0.5, "
        + "if the half-width is more than half its size, or if 0 is further from the data than their range is wide.";

    public const string RuleForInstances =
        "Over several drawn instances, whole seeds take the place of grid points, so that the interval holds for the "
        + "line through all instances that could be drawn.";

    /// <summary>Further grid points or seeds are dealt out among these clusters, which bounds the memory.</summary>
    private const int MostClusters = 32;

    private readonly OnceOnly _once = new((Scope)Math.Max((int)y.Scope, (int)x.Scope));
    private readonly List<Moments> _byPoint = [];
    private readonly List<Moments> _bySeed = [];
    private readonly Dictionary<double, int> _clusterOfSeed = [];
    private double? _point;
    private int _cluster = -1;
    private double? _firstDrawnSeed;
    private bool _spansInstances;
    private double _minX = double.PositiveInfinity;
    private double _maxX = double.NegativeInfinity;

    public void Add(Row row)
    {
        if (row[x].Number is not double xValue || row[y].Number is not double yValue || !_once.IsFirst(row))
        {
            return;
        }

        if (row[Columns.Point].Number != _point)
        {
            _point = row[Columns.Point].Number;
            _cluster = (_cluster + 1) % MostClusters;
        }

        var observation = new Moments(1, xValue, yValue, 0, 0, 0);
        AddTo(_byPoint, _cluster, observation);
        if (drawn.AreAny)
        {
            double seed = DrawnInstances.SeedOf(row);
            _clusterOfSeed.TryAdd(seed, _clusterOfSeed.Count % MostClusters);
            AddTo(_bySeed, _clusterOfSeed[seed], observation);
            _spansInstances |= drawn.IsDrawn(row) && seed != (_firstDrawnSeed ??= seed);
        }

        (_minX, _maxX) = (Math.Min(_minX, xValue), Math.Max(_maxX, xValue));
    }

    public Aggregated? Result()
    {
        if (_minX >= _maxX)
        {
            return null;
        }

        var clusters = _spansInstances ? _bySeed : _byPoint;
        var all = clusters.Aggregate(Moments.Merge);
        double? halfWidth = JackknifeHalfWidth(clusters, all.Intercept);
        (bool Holds, string Reason)[] weaknesses =
        [
            (halfWidth is null, _spansInstances ? "too few instances" : "too few grid points"),
            (all.RSquared < 0.5, "low R²"),
            (halfWidth > Math.Abs(all.Intercept) / 2, "wide interval"),
            (Math.Max(_minX, -_maxX) > _maxX - _minX, "far from 0"),
        ];
        string[] reasons = [.. weaknesses.Where(one => one.Holds).Select(one => one.Reason)];
        return new Intercept(all.Intercept, halfWidth, all.RSquared, reasons)
        {
            IsWeak = reasons.Length > 0,
            IsAcrossInstances = _spansInstances,
            Slope = all.Slope,
        };
    }

    private static void AddTo(List<Moments> clusters, int index, Moments observation)
    {
        if (index == clusters.Count)
        {
            clusters.Add(default);
        }

        clusters[index] = Moments.Merge(clusters[index], observation);
    }

    private static double? JackknifeHalfWidth(List<Moments> clusters, double intercept)
    {
        int count = clusters.Count;
        if (count < 3)
        {
            return null;
        }

        double squares = Enumerable.Range(0, count)
            .Select(left => clusters.Where((_, index) => index != left).Aggregate(Moments.Merge).Intercept - intercept)
            .Sum(shift => shift * shift);
        double halfWidth = StudentT.InvCDF(0, 1, count - 1, 0.975) * Math.Sqrt(squares * (count - 1) / count);
        return double.IsFinite(halfWidth) ? halfWidth : null;
    }

    /// <summary>Means, and sums of products about them, which keep their precision far from the origin.</summary>
    private readonly record struct Moments(double Count, double MeanX, double MeanY, double XX, double XY, double YY)
    {
        public double Slope => XY / XX;

        public double Intercept => MeanY - (Slope * MeanX);

        public double RSquared => YY == 0 ? 0 : XY * XY / (XX * YY);

        public static Moments Merge(Moments a, Moments b)
        {
            double count = a.Count + b.Count;
            double share = b.Count / count;
            double weight = a.Count * share;
            double dx = b.MeanX - a.MeanX;
            double dy = b.MeanY - a.MeanY;
            return new(
                count,
                a.MeanX + (dx * share),
                a.MeanY + (dy * share),
                a.XX + b.XX + (weight * dx * dx),
                a.XY + b.XY + (weight * dx * dy),
                a.YY + b.YY + (weight * dy * dy));
        }
    }
}
