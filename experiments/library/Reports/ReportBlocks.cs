using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Documents;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>The blocks that a report and an index have in common.</summary>
internal static class ReportBlocks
{
    public static Paragraph HowClaimsAreJudged { get; } = new($"{Check.Rule} {Verdicts.Rule}");

    /// <summary>An empty line starts a paragraph.</summary>
    public static IEnumerable<Block> Paragraphs(string text) =>
        Regex.Split(text.Trim(), @"\n\s*\n").Where(part => part.Length > 0).Select(part => new Paragraph(part));

    /// <summary>A claim with its verdict, and the rule and checks that led to that.</summary>
    public static IEnumerable<Block> Of(JudgedClaim claim, string? anchor = null) =>
    [
        new Heading(claim.Spec.Text) { Level = 3, Anchor = anchor, Badge = claim.Verdict.ToBadge() },
        .. Paragraphs(claim.Spec.Rule),
        new Bullets([.. claim.Checks.Select(check => check.ToString())]),
    ];
}
