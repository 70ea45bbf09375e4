using FullTruckload.Sim.Experiments.Documents;

namespace FullTruckload.Sim.Experiments.Reports;

internal enum Verdict
{
    Agrees,
    AgreesInPart,
    Differs,
    CannotTell,
}

internal static class Verdicts
{
    public const string Rule =
        "The verdict is “agrees” if all of a claim's checks hold, “agrees in part” if some hold and some fail, "
        + "“differs” if some fail and none holds, and otherwise “cannot tell”.";

    public static Verdict Of(IReadOnlyCollection<Standing> checks) =>
        checks.Contains(Standing.Fails) ? checks.Contains(Standing.Holds) ? Verdict.AgreesInPart : Verdict.Differs
        : checks.Contains(Standing.Open) ? Verdict.CannotTell
        : Verdict.Agrees;

    public static Badge ToBadge(this Verdict verdict) => verdict switch
    {
        Verdict.Agrees => new("agrees", Tone.Good),
        Verdict.AgreesInPart => new("agrees in part", Tone.Mixed),
        Verdict.Differs => new("differs", Tone.Bad),
        _ => new("cannot tell", Tone.Neutral),
    };

    /// <summary>"3 agree, 1 differs".</summary>
    public static string Count(IEnumerable<JudgedClaim> claims) => string.Join(
        ", ",
        claims.Select(claim => claim.Verdict).Order().CountBy(verdict => verdict).Select(count => count switch
        {
            (var verdict, 1) => $"1 {verdict.ToBadge().Text}",
            (Verdict.Agrees, var many) => $"{many} agree",
            (Verdict.AgreesInPart, var many) => $"{many} agree in part",
            (Verdict.Differs, var many) => $"{many} differ",
            (var verdict, var many) => $"{many} {verdict.ToBadge().Text}",
        }));

    /// <summary>"4 claims checked: 3 agree, 1 differs."</summary>
    public static string Tally(IReadOnlyCollection<JudgedClaim> claims) =>
        $"{claims.Count} {(claims.Count == 1 ? "claim" : "claims")} checked: {Count(claims)}.";
}
