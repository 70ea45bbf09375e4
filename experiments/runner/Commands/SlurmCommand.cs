using CommandLine;
using FullTruckload.Runner.Cluster;
using FullTruckload.Runner.Options;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Grids;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>The options of ftl run that concern Slurm.</summary>
internal abstract class SlurmCommand : Command
{
    private static readonly Setting Shards = new(
        "slurm", "Submit N shards to Slurm, and a job that merges them", 1, ShardPlan.MostShards)
    { IsWhole = true };

    private static readonly Setting Cpus =
        new("cpus_per_task", "With --slurm: each job's CPUs", 1, 4096) { IsWhole = true };

    private static readonly Setting MaxRunning = new(
        "max_running", "With --slurm: the most shards that run at once", 1, ShardPlan.MostShards)
    { IsWhole = true };

    private static readonly string[] NeedSlurm =
    [
        "--partition", "--account", "--time", "--mem", "--cpus-per-task", "--sbatch", "--merge-sbatch", "--wait",
        "--print-script", "--max-running",
    ];

    [Option("partition", MetaValue = "NAME", HelpText = "With --slurm: the partition")]
    public string? Partition { get; set; }

    [Option("account", MetaValue = "NAME", HelpText = "With --slurm: the account")]
    public string? Account { get; set; }

    [Option("time", MetaValue = "TIME", HelpText = "With --slurm: each job's limit, such as 90 (minutes) or 8:00:00")]
    public string? Time { get; set; }

    [Option("mem", MetaValue = "SIZE", HelpText = "With --slurm: each job's memory, such as 2G")]
    public string? Memory { get; set; }

    [Option(
        "sbatch",
        MetaValue = "OPTION",
        HelpText = "With --slurm: any other option of sbatch, such as qos=long; may be repeated")]
    public IEnumerable<string> Sbatch { get; set; } = [];

    [Option(
        "merge-sbatch",
        MetaValue = "OPTION",
        HelpText = "With --slurm: the same, for the job that merges only, such as mem=8G")]
    public IEnumerable<string> MergeSbatch { get; set; } = [];

    [Option("wait", HelpText = "With --slurm: wait for the jobs, and fail unless the results are whole")]
    public bool Waits { get; set; }

    [Option("print-script", HelpText = "With --slurm: print a script that submits the jobs, and submit none")]
    public bool PrintsScript { get; set; }

    public override IEnumerable<OptionInfo> NumberOptions(PolicyCatalogue policies) =>
        [OptionInfo.For(Shards), OptionInfo.For(Cpus, "1"), OptionInfo.For(MaxRunning, "all")];

    /// <summary>Null without --slurm. The number of threads, if given, is the default for the CPUs.</summary>
    protected SlurmRequest? ReadSlurm()
    {
        if (Numbers[Shards] is not { } shards)
        {
            return NeedSlurm.FirstOrDefault(Given.Contains) is { } stray
                ? throw new InputException(new Location(stray), "it needs --slurm N")
                : null;
        }

        (string Name, string? Value)[] passedOn =
            [("partition", Partition), ("account", Account), ("time", Time), ("mem", Memory)];
        IEnumerable<string> named =
            from each in passedOn where each.Value is not null select $"--{each.Name}={each.Value}";
        return new SlurmRequest(
            (int)shards,
            (int?)Numbers[Cpus] ?? ThreadCount ?? 1,
            [.. named, .. SbatchOption.Read(Sbatch, "--sbatch")],
            [.. SbatchOption.Read(MergeSbatch, "--merge-sbatch")],
            PrintsScript ? SlurmMode.PrintScript : Waits ? SlurmMode.Wait : SlurmMode.Submit,
            (int?)Numbers[MaxRunning]);
    }
}
