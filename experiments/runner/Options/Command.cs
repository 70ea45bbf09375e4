using System.Diagnostics.CodeAnalysis;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Options;

/// <summary>
/// A command of ftl: it makes a request of its options, and hands it to the workbench. CommandLineParser fills the
/// properties that are marked as its arguments and options. Its numbers are settings, whose options follow from their
/// declarations, so that a plug-in's settings have options too.
/// </summary>
internal abstract class Command
{
    protected static readonly SettingOption ThreadsOption = new(
        new Setting("threads", "The most threads to use; results do not depend on it", 1, 4096) { IsWhole = true },
        byDefault: "one a processor");

    /// <summary>A whole command line that the help shows.</summary>
    public abstract string Example { get; }

    /// <summary>The values of each setting whose option was given. Only a list has more than one.</summary>
    public IReadOnlyDictionary<Setting, IReadOnlyList<double>> Numbers { get; set; } =
        new Dictionary<Setting, IReadOnlyList<double>>();

    /// <summary>The names of the options that were given.</summary>
    public IReadOnlyCollection<string> Given { get; set; } = [];

    /// <summary>Tables in memory, by the names that stand for them in place of paths.</summary>
    public IReadOnlyDictionary<string, Table> Tables { get; set; } = new Dictionary<string, Table>();

    protected int? ThreadCount => WholeNumber(ThreadsOption);

    /// <summary>Those of <see cref="Numbers"/> that are for a request's settings.</summary>
    protected Dictionary<Setting, double> Settings =>
        Numbers.Where(each => each.Key != ThreadsOption.Setting).ToDictionary(each => each.Key, each => each.Value[0]);

    public virtual IEnumerable<SettingOption> NumberOptions(Workbench bench) => [];

    /// <summary>Fills in what an option's help leaves to the command, in braces.</summary>
    public virtual string Complete(string help) => help;

    /// <exception cref="InputException">Bad input or usage.</exception>
    public abstract Answer Run(Workbench bench);

    [return: NotNullIfNotNull(nameof(name))]
    protected TableSource? TableAt(string? name) =>
        name is null ? null : Tables.TryGetValue(name, out Table? table) ? new(table) : new(name);

    protected int? WholeNumber(SettingOption option) => (int?)Numbers.GetValueOrDefault(option.Setting)?[0];
}
