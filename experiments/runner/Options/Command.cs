using FullTruckload.Runner.Output;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;

namespace FullTruckload.Runner.Options;

/// <summary>
/// A command of ftl. CommandLineParser fills the properties that are marked as its arguments and options. Its numbers
/// are settings, whose options follow from their declarations, so that a plug-in's settings have options too.
/// </summary>
internal abstract class Command
{
    protected static readonly Setting Threads =
        new("threads", "The most threads to use; results do not depend on it", 1, 4096) { IsWhole = true };

    protected static readonly OptionInfo ThreadsOption = OptionInfo.For(Threads, "one a processor");

    /// <summary>A whole command line that the help shows.</summary>
    public abstract string Example { get; }

    /// <summary>Each setting that the command has an option for, and its value if one was given.</summary>
    public IReadOnlyDictionary<Setting, double?> Numbers { get; set; } = new Dictionary<Setting, double?>();

    /// <summary>Those of them that were given several values, of which <see cref="Numbers"/> has the first.</summary>
    public IReadOnlyDictionary<Setting, double[]> Lists { get; set; } = new Dictionary<Setting, double[]>();

    /// <summary>The names of the options that were given.</summary>
    public IReadOnlyCollection<string> Given { get; set; } = [];

    public int? ThreadCount => (int?)Numbers.GetValueOrDefault(Threads);

    public virtual IEnumerable<OptionInfo> NumberOptions(PolicyCatalogue policies) => [];

    /// <summary>Fills in what an option's help leaves to the command, in braces.</summary>
    public virtual string Complete(string help) => help;

    /// <summary>Returns false after reporting a failure that did not stop the command.</summary>
    /// <exception cref="InputException">Bad input or usage.</exception>
    public abstract bool Run(RunContext context, Terminal terminal);
}
