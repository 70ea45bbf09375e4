using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The warnings of several policies, each kind once, in the words of a command line.</summary>
internal static partial class PolicyWarnings
{
    /// <summary>A warning that several policies have is given for the first, and the others are named.</summary>
    public static IEnumerable<string> Merge<T>(
        IEnumerable<T> policies, Func<T, string> nameOf, Func<T, IEnumerable<string>> warningsOf) =>
        from policy in policies
        from kind in warningsOf(policy).GroupBy(text => Particulars().Replace(text, ""))
        from warning in kind.Index()
        group (Policy: nameOf(policy), Text: warning.Item) by (kind.Key, warning.Index) into alike
        let others = string.Join(", ", alike.Skip(1).Select(each => each.Policy))
        select $"{alike.First().Policy}: {WithOptions(alike.First().Text)}"
            + (others.Length > 0 ? $"; likewise under {others}" : "");

    /// <summary>The engine's advice names settings as a definition does.</summary>
    private static string WithOptions(string warning) =>
        AdvisedSetting().Replace(warning, setting => Location.OfOption(setting.Value).Source)
            .Replace("; level_method ", "; ftl plan --level-method ", StringComparison.Ordinal);

    /// <summary>The items and numbers, in which two warnings of one kind differ.</summary>
    [GeneratedRegex(@"items? '.*?(?=; |$)|[\d.,]+(e\d+)?( items?)?")]
    private static partial Regex Particulars();

    [GeneratedRegex(@"(?<=; ask for )[a-z_]+(?= [\d.e]+$)")]
    private static partial Regex AdvisedSetting();
}
