namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>The sentences that say how values were combined, and what their intervals hold for.</summary>
internal static class Captions
{
    /// <summary>What follows "the 95 % interval" in the caption of a table or figure with these numbers.</summary>
    public static string Scope(IEnumerable<Aggregated?> numbers) => KindsOf(numbers) switch
    {
        (Across: true, Within: false) => "across drawn instances",
        (Across: true, Within: true) =>
            "across drawn instances where several are combined, and otherwise for these items only",
        _ => "for these items only",
    };

    /// <summary>How several values became each of these numbers; nothing if each had only one.</summary>
    /// <param name="subject">What the sentence starts with.</param>
    /// <param name="aggregate">How the values were combined.</param>
    /// <param name="count">The most values in any one number.</param>
    /// <param name="over">The columns in which the values differ.</param>
    /// <param name="numbers">The results.</param>
    public static IEnumerable<string> Explain(
        string subject, Aggregate aggregate, long count, string over, IReadOnlyList<Aggregated?> numbers)
    {
        if (count <= 1)
        {
            return [];
        }

        string word = aggregate switch
        {
            Aggregate.Max => "largest",
            Aggregate.Min => "smallest",
            Aggregate.Sum => "sum",
            _ => "mean",
        };
        string what = $"{subject} is the {word} of up to {count:N0} values{(over.Length > 0 ? $", over {over}" : "")}";
        string noise = $"the {word} of their half-widths, which covers only their simulation noise";
        string truth = aggregate == Aggregate.Sum
            ? "the expected sum over as many new instances"
            : "the mean of all instances that could be drawn";
        string across = $"Student's t across up to {numbers.Max(number => number?.Instances?.Count):N0} drawn "
            + $"instances, with one value for each seed, and holds for {truth}";
        return KindsOf(numbers) switch
        {
            (Across: false, Within: false) => [$"{what}."],
            _ when aggregate is Aggregate.Max or Aggregate.Min => [$"{what}, with that value's own interval."],
            (Across: false, _) => [$"{what}, with {noise}."],
            (_, Within: false) => [$"{what}. Its interval is {across}."],
            _ => [$"{what}. Its interval is {across}. With fixed items or one instance, it is {noise}."],
        };
    }

    /// <summary>Whether any interval is across drawn instances, and whether any is for given items only.</summary>
    private static (bool Across, bool Within) KindsOf(IEnumerable<Aggregated?> numbers)
    {
        var kinds = numbers.Where(number => number?.HalfWidth is not null)
            .Select(number => number!.IsAcrossInstances)
            .ToHashSet();
        return (kinds.Contains(true), kinds.Contains(false));
    }
}
