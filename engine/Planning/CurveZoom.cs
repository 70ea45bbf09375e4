using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Planning;

/// <summary>Looks again, on the same draws, at the curves that are too coarse at their targets.</summary>
/// <remarks>
/// A curve's levels are spread evenly up to the item's largest shortfall. With very lumpy sizes that is thousands of
/// ordinary demands, and a low target then falls within the first few steps.
/// </remarks>
internal static class CurveZoom
{
    /// <summary>Each look is about ten times finer than the one before.</summary>
    private const int Steps = 32;

    private const int MostLooks = 4;

    /// <summary>An error in the fill rate that is not worth a pass, however long the runs.</summary>
    private const double Negligible = 2e-4;

    /// <summary>A look holds 16 kB for every item, so larger catalogues keep their curves.</summary>
    private const long MostItems = 20_000;

    public static LevelCurve[] Refine(
        Scenario scenario, LevelCurve[] curves, RunOptions options, double demands, Workers workers)
    {
        for (int look = 0; look < MostLooks && curves.Length <= MostItems; look++)
        {
            (double Low, double High)?[] stretches = [.. scenario.Items.Zip(curves, CoarseStretch)];
            if (stretches.All(stretch => stretch is null))
            {
                break;
            }

            LevelRuns runs = Measure(scenario, stretches, options, demands, workers);
            curves =
            [
                .. curves.Select((curve, i) => stretches[i] is (var low, var high)
                    ? runs.CurveOf(i, curve, low, (high - low) / Steps)
                    : curve),
            ];
        }

        return curves;
    }

    /// <summary>Null where the grid's error is small beside the noise of the runs.</summary>
    private static (double Low, double High)? CoarseStretch(Item item, LevelCurve curve)
    {
        if (item.TargetFillRate is not { } target || curve.Lines == 0)
        {
            return null;
        }

        (double low, double high, double error) = curve.Around(target);
        double rare = Math.Min(target, 1 - target);
        double noise = rare * Math.Sqrt(item.BurstSize / ((1 - target) * curve.Lines * item.SizeMean));
        return error > Math.Max(noise / 2, Negligible) ? (low, high) : null;
    }

    private static LevelRuns Measure(
        Scenario scenario, (double Low, double High)?[] stretches, RunOptions options, double demands, Workers workers)
    {
        // The other items get a level that is never short, and so costs no work.
        double[][] levels =
        [
            .. Enumerable.Range(0, Steps + 1).Select(step => Array.ConvertAll(
                stretches,
                each => each is (var low, var high) ? low + step * (high - low) / Steps : Setting.Level.Maximum)),
        ];
        return LevelRuns.Measure(scenario, levels, options, demands, workers);
    }
}
