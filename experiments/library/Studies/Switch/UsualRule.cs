using System.Globalization;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments;

/// <summary>
/// The rule by which a business orders today, for a back-test to compare with. When the items at their reorder points
/// need a quarter of a truck, a full one is ordered, and topped up to equal days of supply above those points.
/// </summary>
public sealed class UsualRule
{
    private const string Option = "--against";

    private UsualRule(RuleKind kind, double? value, TableSource? table = null)
    {
        (Kind, Table) = (kind, table);
        (int least, int most) = kind == RuleKind.ReorderPoint ? (-10, 10) : (0, 520);
        string hint = kind == RuleKind.ReorderPoint ? "; a safety factor for 95 % of cycles is 1.65" : "";
        Value = value is not { } given || (given >= least && given <= most)
            ? value
            : throw new InputException(Option, $"{Wording.Number(given)} is out of range{hint}");
    }

    internal enum RuleKind { ReorderPoint, WeeksOfCover, Levels }

    internal RuleKind Kind { get; }

    /// <summary>Its safety factor, its weeks, or the multiple of its levels. Null leaves it open.</summary>
    internal double? Value { get; }

    internal TableSource? Table { get; }

    /// <summary>Values from too low to too high, between which its stock at any fill rate is read.</summary>
    internal double[] Ladder => Kind switch
    {
        RuleKind.ReorderPoint => [-1.5, -0.5, 0, 0.5, 1, 1.65, 2.33, 3, 4, 6, 9],
        RuleKind.WeeksOfCover => [0, 0.5, 1, 2, 3, 4, 6, 8, 12, 18, 26],
        _ => [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5],
    };

    /// <summary>As a column's heading, or a cell.</summary>
    internal string Name => Kind switch
    {
        RuleKind.ReorderPoint => "reorder-point",
        RuleKind.WeeksOfCover => "weeks-of-cover",
        _ => "current-levels",
    };

    /// <summary>Reorder points of the mean demand until a later order can arrive, plus a safety stock.</summary>
    /// <param name="safetyFactor">Without one, the rule is compared at the fill rate that the policy reaches.</param>
    public static UsualRule ReorderPoint(double? safetyFactor = null) => new(RuleKind.ReorderPoint, safetyFactor);

    /// <summary>Reorder points of that mean demand, plus the demand of so many weeks.</summary>
    /// <param name="weeks">Without them, the rule is compared at the fill rate that the policy reaches.</param>
    public static UsualRule WeeksOfCover(double? weeks = null) => new(RuleKind.WeeksOfCover, weeks);

    /// <summary>Fixed reorder points.</summary>
    /// <param name="levels">A table of item and reorder_point, and perhaps warehouse.</param>
    public static UsualRule Levels(TableSource levels) =>
        new(RuleKind.Levels, 1, levels ?? throw new ArgumentNullException(nameof(levels)));

    /// <summary>Reads reorder-point or weeks-of-cover, with any number after a colon; or the path of a table.</summary>
    /// <exception cref="InputException">It is none of those.</exception>
    public static UsualRule Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Split([':', '='], 2, StringSplitOptions.TrimEntries);
        double? Number() => parts.Length == 1 ? null
            : double.TryParse(parts[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : throw new InputException(Option, $"'{parts[1]}' is not a number; write it like {parts[0]}:1.5");
        return parts[0].ToLowerInvariant().Replace('_', '-') switch
        {
            "reorder-point" => ReorderPoint(Number()),
            "weeks-of-cover" => WeeksOfCover(Number()),
            _ when Path.Exists(text) || Path.HasExtension(parts[0]) || Path.IsPathRooted(text) => Levels(text),
            _ => throw new InputException(
                Option, $"'{text}' is no rule; give reorder-point:1.65, weeks-of-cover:4 or a file of current levels"),
        };
    }

    /// <summary>The rule in words.</summary>
    public override string ToString() => (Kind, Value) switch
    {
        (RuleKind.Levels, _) => $"the reorder points in {Table!.Name}",
        (RuleKind.ReorderPoint, null) => "a reorder point",
        (RuleKind.ReorderPoint, { } factor) => $"a reorder point with a safety factor of {Wording.Number(factor)}",
        (_, null) => "weeks of cover",
        (_, { } weeks) => $"{Wording.Number(weeks)} week{(weeks == 1 ? "" : "s")} of cover",
    };
}
