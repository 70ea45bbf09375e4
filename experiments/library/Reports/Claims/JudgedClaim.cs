namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>A claim, and what the results say of it.</summary>
internal sealed record JudgedClaim(ClaimSpec Spec, IReadOnlyList<Check> Checks, Verdict Verdict);
