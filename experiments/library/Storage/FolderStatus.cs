namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>How far the latest run on a folder has come. It can be read while runs are going on.</summary>
/// <param name="Name">The folder's name.</param>
/// <param name="Points">Null for results that came without their stored work, as a copy may.</param>
/// <param name="Missing">The numbers of the points that are neither done nor failed.</param>
/// <param name="Failures">Each failed point's number and cause.</param>
/// <param name="Results">The state of the published results: current, incomplete, outdated, none or unknown.</param>
internal sealed record FolderStatus(
    string Name, int? Points, IReadOnlyList<int> Missing, IReadOnlyList<string> Failures, string Results)
{
    public int? Done => Points - Missing.Count - Failures.Count;

    /// <summary>The share of all replications that is stored, rounded down so that 100 means every one.</summary>
    public int? PercentStored { get; private init; }

    public static FolderStatus Of(ResultFolder folder, Action<string> warn)
    {
        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Path)));
        if (Roster.Read(folder.RosterPath) is not { } roster)
        {
            return new FolderStatus(name, null, [], [], folder.HasResults ? Manifest.Unknown : "none");
        }

        using var journal = new Journal(folder.Hidden, warn);
        (List<int> missing, List<string> failures) = ([], []);
        (long wanted, long stored) = (0, 0);
        foreach (IGrouping<int, RosterEntry> point in roster.Entries.GroupBy(entry => entry.Point + 1))
        {
            long asked = point.Sum(entry => (long)entry.Replications);
            long lacking = point.Sum(entry => (long)journal.CountMissing(entry.Key, 0, entry.Replications));
            (wanted, stored) = (wanted + asked, stored + asked - lacking);
            if (lacking == 0)
            {
                continue;
            }

            if (journal.FindFailure(WorkKey.Of(point.Select(entry => entry.Key))) is { } cause)
            {
                failures.Add($"point {point.Key}: {cause}");
            }
            else
            {
                missing.Add(point.Key);
            }
        }

        return new FolderStatus(name, roster.Entries[^1].Point + 1, missing, failures, ResultsOf(folder, roster))
        {
            PercentStored = (int)(100 * stored / wanted),
        };
    }

    private static string ResultsOf(ResultFolder folder, Roster roster) => folder switch
    {
        { HasResults: false } => "none",
        { Manifest.State: (Manifest.Incomplete or Manifest.Unknown) and var state } => state,
        _ => folder.Holds(roster.Fingerprint) ? "current" : "outdated",
    };
}
