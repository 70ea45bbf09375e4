using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// The number of demands in the next lead time, given the age of the present gap. Time is in mean gaps, and rows are
/// as in <see cref="PhaseCounts"/>.
/// </summary>
/// <param name="First">The least number.</param>
/// <param name="Overall">The row at a random time.</param>
/// <param name="Origin">The first of some evenly spaced ages.</param>
/// <param name="Step">The step between them.</param>
/// <param name="Rows">The row at each. It is linear between them, and constant beyond.</param>
/// <param name="Weights">About how common each age is.</param>
internal sealed record CountsByAge(
    int First, double[] Overall, double Origin, double Step, double[][] Rows, double[] Weights)
{
    /// <summary>Gaps with a smaller scv would have too many phases, and are taken as constant.</summary>
    private const double LeastScv = 1e-4;

    /// <summary>A time that is short beside a gap, and long beside the rounding of the clock.</summary>
    private const double Instant = 1e-7;

    /// <summary>Ages end where this share of the gaps is left, or where this much of the phase is in doubt.</summary>
    private const double Negligible = 1e-7;

    /// <summary>False where the order of events that all but coincide would decide what is missed.</summary>
    public static bool CanTabulate(double scv, double leadTime, bool isPeriodic)
    {
        (int before, double age) = DueAtTheEnd(leadTime);
        double blur = Blur(scv, before);
        return scv >= LeastScv
            || (age >= blur && (before == 0 || age <= 1 - blur) && !(isPeriodic && leadTime < 10 * Instant));
    }

    public static CountsByAge Of(double scv, double leadTime)
    {
        if (scv < LeastScv)
        {
            return OfConstantGaps(scv, leadTime);
        }

        var gaps = MixedErlang.Fit(1, scv);
        var phases = PhaseCounts.Of(gaps, leadTime);
        double step = scv > 1 ? 0.25 / (gaps.First.Rate - gaps.Second.Rate) : Math.Sqrt(scv) / 12;
        (List<double[]> rows, List<double> weights) = ([], []);
        for (double lasting = 1, doubt = 1; lasting > Negligible && doubt > Negligible;)
        {
            (Probabilities now, double hazard) = phases.AtAge(rows.Count * step);
            rows.Add(phases.Mix(now));
            weights.Add(lasting);
            (lasting, doubt) = (lasting * ScalarMath.Exp(-hazard * step), scv > 1 ? now[0] : phases.Rows.Length - 1);
        }

        return new(phases.First, phases.Mix(new(0, phases.Shares)), Origin: 0, step, [.. rows], [.. weights]);
    }

    /// <summary>
    /// At one age the lead time ends with a demand, and from then on it holds one more. The position that this demand
    /// meets is that of an instant later, since a truck that arrives with it comes first.
    /// </summary>
    private static CountsByAge OfConstantGaps(double scv, double leadTime)
    {
        (int before, double age) = DueAtTheEnd(leadTime);
        double origin = Math.Min(age + Instant, 1 - 4 * Instant - Blur(scv, before));
        double[][] rows = [[1, 0, 0, 0], [0.5, 1 / Instant, 0.5, 0], [0, 0, 1, 0]];
        return new(before, [age, 1, 1 - age, 0], origin, Instant, rows, [1, 1, 1]);
    }

    /// <summary>
    /// Under constant gaps: the age at which a lead time ends with a demand, and the demands before that.
    /// </summary>
    private static (int Before, double Age) DueAtTheEnd(double leadTime)
    {
        int before = (int)Math.Max(Math.Ceiling(leadTime * (1 - Limits.Tie)) - 1, 0);
        return (before, Math.Max(before + 1 - leadTime, 0));
    }

    /// <summary>How far that age can stray where gaps are not quite constant.</summary>
    private static double Blur(double scv, int before) => 6 * Math.Sqrt(MixedErlang.Fit(1, scv).Scv * (before + 1));
}
