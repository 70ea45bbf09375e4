using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Model;

/// <summary>Refuses demand whose settings contradict each other, or that could not be drawn exactly.</summary>
internal static class DemandCheck
{
    /// <summary>A table's moments may have been rounded to this share on their way through a file.</summary>
    private const double Rounding = 1e-6;

    /// <summary>Single precision holds whole numbers below this exactly.</summary>
    private const double LargestCount = 1 << 24;

    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Of(ResolvedScenario scenario)
    {
        HashSet<Distribution> tabulated = [];
        double values = 0;
        foreach (Item item in scenario.Items)
        {
            if (item is { SizeTable: null, SizeDistribution: SizeDistribution.TwoMoment })
            {
                continue;
            }

            values += tabulated.Add(item.Sizes) ? item.Sizes.TableLength : 0;
            if (FaultInSizes(item, values) is var (setting, fault))
            {
                throw new ScenarioException($"item '{item.Name}': {fault}", setting.Name, item.Name);
            }
        }

        CheckPeriods(scenario);
    }

    private static (Setting, string)? FaultInSizes(Item item, double tabulated)
    {
        static bool Differs(double given, double own) => Math.Abs(given - own) > Rounding * own;
        static (Setting, string) Disagreement(Setting setting, double given, double own) =>
            (setting, $"{setting} is {Wording.Number(given)}, but its size_table has {Wording.Number(own)}");

        bool isCount = item is { HasDemand: true, SizeDistribution: SizeDistribution.NegativeBinomial };
        return item.SizeTable switch
        {
            not null when item.SizeDistribution != SizeDistribution.TwoMoment =>
                (Setting.SizeDistribution, "give either size_table or size_distribution, not both"),
            { } table when Differs(item.SizeMean, table.Mean) =>
                Disagreement(Setting.SizeMean, item.SizeMean, table.Mean),
            { } table when item.HasDemand && Differs(item.SizeScv, table.Scv) =>
                Disagreement(Setting.SizeScv, item.SizeScv, table.Scv),
            _ when isCount && item.SizeMean * item.SizeScv < 1 - NegativeBinomial.Rounding => (
                Setting.SizeScv,
                $"negative-binomial sizes need a size_scv of at least 1 / size_mean = "
                    + $"{Wording.Number(1 / item.SizeMean)}, at which they are Poisson, "
                    + $"not {Wording.Number(item.SizeScv)}"),
            _ when isCount && item.SizeMean + item.Sizes.TableLength > LargestCount =>
                (Setting.SizeDistribution, "its sizes are too large to be counted one by one; use gamma"),
            _ when tabulated > Limits.TabulatedSizes => (
                Setting.SizeDistribution,
                $"with it the items' sizes take more than the limit of {Wording.Number(Limits.TabulatedSizes)} "
                    + "values; use gamma"),
            _ => null,
        };
    }

    /// <summary>
    /// Demands at constant gaps from time 0 fall at the same instants as each other and as reviews. Each is timed by
    /// adding up its own steps, so they stay together only if the steps are equal, or are added without rounding.
    /// </summary>
    private static void CheckPeriods(ResolvedScenario scenario)
    {
        static bool IsExact(double step) => (BitConverter.DoubleToInt64Bits(step) & uint.MaxValue) == 0;

        double[] gaps = [.. scenario.Items.Where(item => item.IsPeriodic).Select(item => item.InterarrivalMean)];
        double? review = scenario.ReviewPeriod ?? scenario.Calendar?.DayLength;
        double[] steps = gaps is [] ? [] : [.. gaps.Append(review ?? gaps[0]).Distinct()];
        if (steps.Length > 1 && Array.Find(steps, step => !IsExact(step)) is > 0 and double inexact)
        {
            throw new ScenarioException(
                $"with demand_start zero, steps of {Wording.Number(inexact)} and of "
                    + $"{Wording.Number(steps.First(step => step != inexact))} would drift apart by rounding; count "
                    + "time in a unit in which the constant gaps and any review_period are whole numbers",
                Setting.DemandStart.Name);
        }
    }
}
