namespace FullTruckload.Runner.Store.Work;

/// <summary>How far the latest run on a folder has come. It can be read while runs are going on.</summary>
/// <param name="Name">The folder's name.</param>
/// <param name="Points">Null for results that came without their stored work, as a copy may.</param>
/// <param name="Missing">The numbers of the points that are neither done nor failed.</param>
/// <param name="Failures">Why each failed point failed.</param>
/// <param name="Results">The state of the published results: current, incomplete, outdated, none or unknown.</param>
internal sealed record FolderStatus(string Name, int? Points, IReadOnlyList<int> Missing, IReadOnlyList<string> Failures, string Results)
{
    public static FolderStatus Of(ResultFolder folder, Action<string> warn)
    {
        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Path)));
        if (Roster.Read(folder.RosterPath) is not { } roster)
        {
            return new FolderStatus(name, null, [], [], Manifest.Unknown);
        }

        using var journal = new Journal(folder.Hidden, warn);
        (List<int> missing, List<string> failures) = ([], []);
        foreach (IGrouping<int, RosterEntry> point in roster.Entries.Where(entry => !journal.Has(entry.Key, 0, entry.Replications)).GroupBy(entry => entry.Point))
        {
            // A variant can be the same work at two points, only one of which fails.
            if (point.All(entry => journal.FindFailure(entry.Key) is not null))
            {
                failures.Add(journal.FindFailure(point.First().Key)!);
            }
            else
            {
                missing.Add(point.Key + 1);
            }
        }

        string results = folder switch
        {
            { HasResults: false } => "none",
            _ when folder.Holds(roster.Fingerprint) => "current",
            { Manifest.State: Manifest.Incomplete } => Manifest.Incomplete,
            _ => "outdated",
        };
        return new FolderStatus(name, roster.Entries[^1].Point + 1, missing, failures, results);
    }
}
