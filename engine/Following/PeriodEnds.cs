namespace FullTruckload.Sim.Following;

/// <summary>
/// How a history is cut up. It is learnt in steps: days, or the periods that it has totals for. The year is remembered
/// in blocks: weeks, or those same periods.
/// </summary>
/// <param name="ends">The day after each period, if the history has totals. The first starts on day 0.</param>
internal sealed class PeriodEnds(IReadOnlyList<int> ends)
{
    /// <summary>Whole weeks, so that last year's days fall on the same weekdays.</summary>
    private const int DaysInYear = 52 * Week.Days;

    private readonly HashSet<long> _ends = [.. ends.Select(day => (long)day)];

    public static PeriodEnds Days { get; } = new([]);

    public bool AreTotals { get; } = ends.Count > 0;

    public int BlocksInYear { get; } =
        ends.Count == 0 ? 52 : Math.Max((int)Math.Round((double)DaysInYear * ends.Count / ends[^1]), 1);

    /// <summary>In days, on average.</summary>
    public double BlockLength => (double)DaysInYear / BlocksInYear;

    /// <summary>In days, on average.</summary>
    public double StepLength => AreTotals ? BlockLength : 1;

    /// <summary>Whether a step ends as this day begins.</summary>
    public bool EndsBefore(long day) => !AreTotals || _ends.Contains(day);

    /// <summary>
    /// The variance of the demand in a stretch of days, if totals are spread evenly, over what it is for real lines.
    /// </summary>
    public double Evenness(double days) => days / BlockLength is var share && share >= 1
        ? 1 - 1 / (3 * share)
        : share * (1 - share / 3);
}
