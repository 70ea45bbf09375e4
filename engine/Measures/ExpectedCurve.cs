using FullTruckload.Sim.Simulation;
using Point = (double Level, double Missed, double Stock);

namespace FullTruckload.Sim.Measures;

/// <summary>Makes an item's curve from its positions, by halving each step across which it changes much.</summary>
internal static class ExpectedCurve
{
    /// <summary>The most that the odds of a miss change in a step, and in one where a level may fall.</summary>
    private const double OddsStep = 1.1, FineOddsStep = 1.02;

    /// <summary>
    /// With no target, the best levels fall on a curve's points, and mostly between these odds. With more items than
    /// this, the errors of that average out.
    /// </summary>
    private const double LeastUsualOdds = 1e-3, MostUsualOdds = 1, FewItems = 512;

    /// <summary>A target's slopes are read within this factor of its odds.</summary>
    private const double OddsReach = 1.12;

    /// <summary>Below the first share, misses count as none. Above the second, the odds count as alike.</summary>
    private const double FewestMisses = 1e-10, MostMisses = 0.999;

    private const int MostHalvings = 50, MostWholeLevels = 2048;

    /// <param name="ledger">Its positions.</param>
    /// <param name="index">Its place there.</param>
    /// <param name="item">The item.</param>
    /// <param name="target">If given, the curve is accurate only near this fill rate.</param>
    public static LevelCurve Of(PositionLedger ledger, int index, Item item, double? target)
    {
        if (ledger.ServiceOf(index) is not { } service)
        {
            return new([(0, 0, 0), (1, 0, 1)], lines: 0, ledger.IsWhole, rate: 0, meanShortfall: 0);
        }

        Point At(double level)
        {
            (double missed, double stock, _) = service.At(level);
            return (level, missed > FewestMisses ? missed : 0, stock);
        }

        double Whole(double level) => ledger.IsWhole ? Math.Round(level) : level;
        List<Point> points = [(Whole(service.Least), 1, 0)];
        void AddUpTo(Point high, int halvings)
        {
            double middle = Whole((points[^1].Level + high.Level) / 2);
            if (halvings > 0 && middle > points[^1].Level && middle < high.Level
                && IsCoarse(points[^1], high, target, ledger.ItemCount))
            {
                AddUpTo(At(middle), halvings - 1);
                AddUpTo(high, halvings - 1);
            }
            else if (points[^1].Missed > 0)
            {
                points.Add(high);
            }
        }

        AddUpTo(At(Whole(service.Most)), MostHalvings);
        double span = points[^1].Level - points[0].Level;
        Point[] all = ledger.IsWhole && target is null && span <= MostWholeLevels
            ? [.. Enumerable.Range(0, (int)span + 1).Select(step => At(points[0].Level + step))]
            : [.. points];
        return new(all, ledger.Lines(index), ledger.IsWhole, item.DemandRate, service.MeanShortfall);
    }

    private static bool IsCoarse(Point low, Point high, double? target, int items)
    {
        double most = target is null ? MostMisses : 1 - FewestMisses;
        double Odds(double missed) => Math.Clamp(missed, FewestMisses, most) / (1 - Math.Min(missed, most));

        (double above, double below) = (Odds(low.Missed), Odds(high.Missed));
        bool isUsual = items <= FewItems && above > LeastUsualOdds && below < MostUsualOdds;
        return target is { } fillRate
            ? above > FineOddsStep * below && above * OddsReach > Odds(1 - fillRate)
                && below < Odds(1 - fillRate) * OddsReach
            : above > (isUsual ? FineOddsStep : OddsStep) * below;
    }
}
