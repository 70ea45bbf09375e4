namespace FullTruckload.Runner.Cluster;

/// <summary>One call of sbatch: its arguments, and the script on its standard input.</summary>
internal sealed record BatchJob(IReadOnlyList<string> Arguments, string Script);

/// <summary>Writes the jobs of one submission. Every path in them is absolute.</summary>
/// <param name="request">What the user asks of Slurm.</param>
/// <param name="launcher">Starts ftl.</param>
/// <param name="arguments">Those of ftl run that every job has.</param>
/// <param name="outputFolder">Where the results go, and the logs beside them.</param>
internal sealed class SlurmJobs(
    SlurmRequest request, Launcher launcher, IReadOnlyList<string> arguments, string outputFolder)
{
    private const string Interpreter = "#!/bin/bash";

    /// <summary>These would make sbatch block, or make an array of the job that merges.</summary>
    public static IReadOnlyList<string> HarmfulVariables { get; } = ["SBATCH_WAIT", "SBATCH_ARRAY_INX"];

    public SlurmRequest Request => request;

    /// <summary>It must exist before a job starts, or the job fails without a word.</summary>
    public string LogFolder { get; } = Path.GetFullPath(Path.Combine(outputFolder, "slurm-logs"));

    /// <summary>An array for each run of <paramref name="mostTasks"/> shard numbers that has any to do.</summary>
    public IReadOnlyList<BatchJob> Arrays(IEnumerable<int> shards, int mostTasks) =>
    [
        .. from shard in shards
           let offset = (shard - 1) / mostTasks * mostTasks
           group shard - offset by offset into tasks
           select new BatchJob(
               [.. Arguments("shard", "%A_%a"), $"--array={NumberRanges.Write(tasks)}"],
               Script($"--shard \"$((SLURM_ARRAY_TASK_ID + {tasks.Key}))/{request.Shards}\"")),
    ];

    /// <summary>It starts once the arrays have ended, however they ended, and judges by what they stored.</summary>
    public BatchJob Merge(IReadOnlyList<string> arrayIds)
    {
        string[] dependency = arrayIds.Count > 0 ? [$"--dependency=afterany:{string.Join(':', arrayIds)}"] : [];
        return new BatchJob(
            [.. Arguments("merge", "%j"), .. request.MergeOptions, .. dependency],
            Script($"--merge {request.Shards}"));
    }

    /// <summary>A bash script that makes the same calls as a submission.</summary>
    public string SubmissionScript(IReadOnlyList<BatchJob> arrays)
    {
        static string Call(BatchJob job, string more = "") =>
            $"sbatch {Shell.Join(job.Arguments)}{more} <<'END'\n{job.Script}END\n";

        string dependency = arrays.Count > 0 ? " --dependency=\"afterany$arrays\"" : "";
        return $"{Interpreter}\nset -e\nunset {Shell.Join(HarmfulVariables)}\nmkdir -p {Shell.Quote(LogFolder)}\n"
            + "arrays=\n\n"
            + string.Concat(arrays.Select(array => $"id=$({Call(array)})\narrays+=:${{id%%;*}}\n\n"))
            + Call(Merge([]), dependency);
    }

    /// <summary>Of two options, sbatch takes the later, so the user's follow ours.</summary>
    private string[] Arguments(string name, string number) =>
    [
        "--parsable",
        $"--job-name=ftl-{name}",
        $"--output={LogPattern(name, number)}",
        "--open-mode=append",
        "--requeue",
        "--kill-on-invalid-dep=yes",
        "--ntasks=1",
        $"--cpus-per-task={request.Cpus}",
        .. request.Options,
    ];

    /// <summary>
    /// Slurm reads the whole path as a pattern, in which % is doubled. A backslash anywhere turns patterns off, and the
    /// jobs must then share a log.
    /// </summary>
    private string LogPattern(string name, string number) => LogFolder.Contains('\\')
        ? $"{LogFolder.Replace(@"\", @"\\", StringComparison.Ordinal)}/{name}-all.log"
        : $"{LogFolder.Replace("%", "%%", StringComparison.Ordinal)}/{name}-{number}.log";

    /// <summary>Without cgroups a job sees all its node's processors, so it is told how many are its own.</summary>
    private string Script(string share)
    {
        string[] command = [.. launcher.Command, "run", .. arguments];
        string root = launcher.DotnetRoot is { } path ? $"export DOTNET_ROOT={Shell.Quote(path)}\n" : "";
        return $"{Interpreter}\n{root}exec {Shell.Join(command)} --threads \"${{SLURM_CPUS_ON_NODE:-1}}\" {share}\n";
    }
}
