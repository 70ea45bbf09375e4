namespace FullTruckload.Runner.Cluster;

internal enum SlurmMode
{
    Submit,
    Wait,
    PrintScript,
}

/// <summary>What the user asks of Slurm.</summary>
/// <param name="Shards">The number of shards.</param>
/// <param name="Cpus">For each job.</param>
/// <param name="Options">Arguments of sbatch for every job.</param>
/// <param name="MergeOptions">Further ones for the job that merges.</param>
/// <param name="Mode">How far to go.</param>
/// <param name="MaxRunning">The most shards that may run at once, if there is such a limit.</param>
internal sealed record SlurmRequest(
    int Shards,
    int Cpus,
    IReadOnlyList<string> Options,
    IReadOnlyList<string> MergeOptions,
    SlurmMode Mode,
    int? MaxRunning = null);
