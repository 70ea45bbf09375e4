namespace FullTruckload.Sim.Objectives;

/// <summary>Levels for all items together: the least stock for an overall fill rate, or the reverse.</summary>
internal sealed class PooledLevels
{
    private readonly Scenario _scenario;
    private readonly LevelCurve?[] _curves;
    private readonly double[] _weights;
    private readonly double?[] _floors;
    private readonly double _demandRate;
    private readonly bool _isRounded;

    /// <param name="scenario">It says how stock is weighed, and its targets are floors.</param>
    /// <param name="curves">An item that was not demanded keeps its floor.</param>
    /// <param name="isRounded">Whether an item whose sizes and loads are whole gets a whole level.</param>
    public PooledLevels(Scenario scenario, IReadOnlyList<LevelCurve?> curves, bool isRounded = true)
    {
        _isRounded = isRounded;
        (_scenario, _weights) = (scenario, scenario.StockWeights());
        _curves = [.. curves.Select(curve => curve?.Lines > 0 ? curve : null)];
        _floors = [.. scenario.Items.Zip(curves, FloorOf)];
        _demandRate = _curves.Sum(curve => curve?.DemandRate ?? 0);
    }

    /// <summary>The weighed mean stock at some levels. An item that is never demanded holds its whole level.</summary>
    public double Stock(double[] levels) => levels.Select((level, item) => Stock(item, level)).Sum();

    public double FillRate(double[] levels) => levels.Select((level, item) => Share(item, level)).Sum();

    /// <summary>The weighed stock that the items' own targets need.</summary>
    public double StockOfFloors() => _floors.Select((floor, item) => floor is { } own ? Stock(item, own) : 0).Sum();

    /// <summary>The levels that the scenario asks for.</summary>
    public double[] Best() => _scenario.StockBudget is { } budget
        ? Within(budget)
        : For(_scenario.OverallFillRate.GetValueOrDefault());

    public double[] For(double fillRate) =>
        Solve(fillRate, (item, level) => (Stock(item, level), Share(item, level)), isFromTop: false);

    /// <summary>The levels at the <see cref="EvenTarget"/>.</summary>
    public double[] Even() => AtOneTarget(EvenTarget());

    /// <summary>The one target for all that is as low as the scenario allows, or as high as its budget.</summary>
    public double EvenTarget()
    {
        (double low, double high) = (1e-9, 1 - 1e-9);
        bool IsHigh(double[] levels) => _scenario.StockBudget is { } budget
            ? Stock(levels) > budget
            : FillRate(levels) >= _scenario.OverallFillRate;
        while (high - low > 1e-4 * (1 - low) + 1e-9)
        {
            double middle = (low + high) / 2;
            (low, high) = IsHigh(AtOneTarget(middle)) ? (low, middle) : (middle, high);
        }

        return _scenario.StockBudget is null ? high : low;
    }

    public double[] AtOneTarget(double target) =>
    [
        .. _curves.Zip(
            _floors, (curve, floor) => Math.Max(LevelFor(curve, target) ?? floor ?? 0, floor ?? double.MinValue)),
    ];

    private double? LevelFor(LevelCurve? curve, double target) =>
        _isRounded ? curve?.LevelFor(target) : curve?.PointAt(target).Level;

    private double? FloorOf(Item item, LevelCurve? curve) => curve is null ? null
        : curve.Lines > 0 && item is { HasDemand: true, TargetFillRate: { } target } ? LevelFor(curve, target)
        : Floors.Of(item, curve);

    /// <summary>From the highest levels down, units are given up until enough stock is saved.</summary>
    private double[] Within(double budget) =>
        Solve(-budget, (item, level) => (-Share(item, level), -Stock(item, level)), isFromTop: true);

    private double Stock(int item, double level) => _weights[item] * (_curves[item]?.MeanStock(level) ?? level);

    private double Share(int item, double level) =>
        _curves[item] is { } curve ? curve.FillRate(level) * curve.DemandRate / _demandRate : 0;

    private double[] Solve(double need, Func<int, double, (double Price, double Gain)> pointOf, bool isFromTop)
    {
        (double[][] levels, var offers) = (new double[_curves.Length][], new ItemOffer[_curves.Length]);
        for (int item = 0; item < offers.Length; item++)
        {
            double[] all = Rising(item, _curves[item]?.Levels(_floors[item]) ?? [_floors[item] ?? 0]);
            levels[item] = isFromTop ? [.. Enumerable.Reverse(all)] : all;
            bool isDivisible = _curves[item] is { } curve && !(_isRounded && curve.IsDiscrete);
            offers[item] = new ItemOffer(Array.ConvertAll(levels[item], level => pointOf(item, level)), isDivisible);
        }

        return [.. Knapsack.Solve(offers, need).Select((place, item) =>
        {
            (double[] own, int index) = (levels[item], (int)place);
            double level = own[index] + (place - index) * (own[(int)Math.Ceiling(place)] - own[index]);
            bool isWhole = _isRounded && _curves[item]?.IsWhole == true;
            return !isWhole ? level : isFromTop ? Math.Floor(level) : LevelCurve.NextWhole(level);
        })];
    }

    /// <summary>
    /// Leaves out the levels that serve less than a lower one, or hold less, as only noise can make them.
    /// </summary>
    private double[] Rising(int item, double[] levels)
    {
        (double stock, double share) = (double.MinValue, double.MinValue);
        return Array.FindAll(levels, level =>
        {
            (double ownStock, double ownShare) = (Stock(item, level), Share(item, level));
            bool isKept = ownStock >= stock && ownShare >= share;
            (stock, share) = isKept ? (ownStock, ownShare) : (stock, share);
            return isKept;
        });
    }
}
