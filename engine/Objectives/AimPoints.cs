using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim.Objectives;

/// <summary>Reads off the curves what <see cref="AtAim"/> needs to move figures to exactly the aim.</summary>
/// <param name="scenario">It has an overall fill rate or a budget.</param>
/// <param name="curves">They reach to both sides of the levels that are asked about, where levels can.</param>
internal sealed class AimPoints(Scenario scenario, LevelCurve[] curves)
{
    /// <summary>The aim does not set levels that are off it by more than this share of its stock or misses.</summary>
    private const double Binding = 0.01;

    /// <summary>Levels and fill rates this close are the same.</summary>
    private const double Same = 1e-9;

    private readonly PooledLevels _exact = new(scenario, curves, isRounded: false);

    public AimPoint[] OfBest(double[] levels)
    {
        // With lost sales, the levels were read off other curves than these.
        double[] exact = scenario.LosesSales || curves.Any(curve => curve.IsWhole) ? _exact.Best() : levels;
        return Points(levels, exact, common: null);
    }

    public AimPoint[] OfEven(double[] levels)
    {
        double target = _exact.EvenTarget();
        return Points(levels, _exact.AtOneTarget(target), target);
    }

    private AimPoint[] Points(double[] levels, double[] exact, double? common)
    {
        bool binds = scenario.StockBudget is { } budget
            ? Math.Abs(_exact.Stock(exact) - budget) <= Binding * budget
            : Math.Abs(_exact.FillRate(exact) - scenario.OverallFillRate ?? 0)
                <= Binding * (1 - scenario.OverallFillRate);
        return
        [
            .. curves.Select(
                (curve, i) => curve.Lines > 0 ? PointOf(i, levels[i], exact[i], common, binds) : default),
        ];
    }

    private AimPoint PointOf(int item, double level, double exact, double? common, bool binds)
    {
        LevelCurve curve = curves[item];
        double fillRate = curve.FillRate(exact);
        double? floor = scenario.Items[item].TargetFillRate;
        AimRole role =
            exact <= curve.Levels(null)[0] + Same || fillRate > 1 - Same ? AimRole.Fixed
            : fillRate <= floor + Same ? AimRole.Floor
            : !binds || fillRate < Aim.Unstocked ? AimRole.Fixed
            : common is not null ? AimRole.Common
            : curve.IsDiscrete && double.IsInteger(exact) ? AimRole.BetweenSteps
            : AimRole.Free;
        TargetPoint point = role switch
        {
            AimRole.Fixed => default,
            AimRole.Floor => curve.PointAt(floor.GetValueOrDefault()),
            _ => curve.PointAt(common ?? fillRate),
        };
        return curve.IsWhole
            ? new AimPoint(
                role,
                point,
                level - exact,
                curve.MeanStock(level) - curve.MeanStock(exact),
                curve.FillRate(level) - fillRate)
            : new AimPoint(role, point, 0, 0, 0);
    }
}
