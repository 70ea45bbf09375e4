using System.CommandLine;
using FullTruckload.Runner.Commands;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Grids;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Cluster;

/// <summary>The options of ftl run that concern Slurm.</summary>
internal sealed class SlurmOptions
{
    /// <summary>Options of sbatch that would break up the array and the job that follows it.</summary>
    private static readonly string[] Reserved = ["--array", "-a", "--wait", "-W", "--wrap"];

    /// <summary>These have the names that sbatch gives them.</summary>
    private readonly TextOption[] _passedOn =
    [
        new("--partition", "NAME", "With --slurm: the partition"),
        new("--account", "NAME", "With --slurm: the account"),
        new("--time", "TIME", "With --slurm: each job's time limit, such as 90 (minutes) or 8:00:00"),
        new("--mem", "SIZE", "With --slurm: each job's memory, such as 2G"),
    ];

    private readonly NumberOption _cpus =
        new(new Parameter("cpus_per_task", "With --slurm: each job's CPUs", 1, 4096) { IsWhole = true }, "1");

    private readonly Option<string[]> _sbatch =
        Repeatable("--sbatch", "With --slurm: any other option of sbatch, such as qos=long; may be repeated");

    private readonly Option<string[]> _mergeSbatch =
        Repeatable("--merge-sbatch", "With --slurm: the same, for the job that merges only, such as mem=8G");

    public NumberOption Shards { get; } = new(
        new Parameter("slurm", "Submit N shards to Slurm, and a job that merges them", 1, ShardPlan.MostShards)
        {
            IsWhole = true,
        });

    public Option<bool> Wait { get; } =
        new("--wait") { Description = "With --slurm: wait for the jobs, and fail unless the results are whole" };

    public Option<bool> PrintScript { get; } =
        new("--print-script") { Description = "With --slurm: print a script that submits the jobs, and submit none" };

    public IEnumerable<Option> All => [Shards, .. _passedOn, _cpus, _sbatch, _mergeSbatch, Wait, PrintScript];

    public static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Null without --slurm. The number of threads, if given, is the default for the CPUs.</summary>
    public SlurmRequest? Read(ParseResult parsed, int? threads)
    {
        if (Shards.Value(parsed) is not { } shards)
        {
            return All.FirstOrDefault(option => IsGiven(parsed, option)) is { } stray
                ? throw new InputException(new Location(stray.Name), "it needs --slurm N")
                : null;
        }

        IEnumerable<string> named =
            from option in _passedOn where IsGiven(parsed, option) select $"{option.Name}={option.Text(parsed)}";
        SlurmMode mode = parsed.GetValue(PrintScript) ? SlurmMode.PrintScript
            : parsed.GetValue(Wait) ? SlurmMode.Wait
            : SlurmMode.Submit;
        return new SlurmRequest(
            (int)shards,
            (int?)_cpus.Value(parsed) ?? threads ?? 1,
            [.. named, .. Arguments(parsed, _sbatch)],
            [.. Arguments(parsed, _mergeSbatch)],
            mode);
    }

    private static Option<string[]> Repeatable(string name, string description) =>
        new(name) { HelpName = "OPTION", Description = description, Arity = ArgumentArity.OneOrMore };

    /// <summary>Each value is one argument of sbatch. Its leading hyphens may be left out.</summary>
    private static IEnumerable<string> Arguments(ParseResult parsed, Option<string[]> option)
    {
        foreach (string value in parsed.GetValue(option) ?? [])
        {
            string argument = value.StartsWith('-') ? value : "--" + value;
            string name = argument is ['-', not '-', ..] ? argument[..2] : argument.Split('=')[0];
            if (name.Trim('-').Length == 0 || name.Contains(' '))
            {
                throw new InputException(
                    new Location(option.Name), $"'{value}' is not one option of sbatch; write it like qos=long");
            }

            yield return Reserved.Contains(name)
                ? throw new InputException(new Location(option.Name), $"ftl must decide sbatch's {name} itself")
                : argument;
        }
    }
}
