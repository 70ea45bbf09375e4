using System.Reflection;
using CommandLine;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Options;

/// <summary>What a command takes, from its attributes for CommandLineParser and from its settings.</summary>
internal sealed class Syntax
{
    /// <exception cref="InputException">A plug-in's setting has the name of another option.</exception>
    public Syntax(Type type, Workbench bench)
    {
        var blank = (Command)Activator.CreateInstance(type)!;
        PropertyInfo[] properties = [.. type.GetInterfaces().Prepend(type).SelectMany(each => each.GetProperties())];
        PropertyInfo argument = properties.Single(property => property.IsDefined(typeof(ValueAttribute)));
        (Type, Verb, Example) = (type, VerbOf(type), blank.Example);
        (Argument, TakesMany) = (argument.GetCustomAttribute<ValueAttribute>()!, IsList(argument));
        TakesTable = argument.IsDefined(typeof(TableAttribute));
        IEnumerable<OptionInfo> marked =
            from property in properties
            let option = property.GetCustomAttribute<OptionAttribute>()
            where option is not null
            let valueName = property.PropertyType == typeof(bool) ? null : option.MetaValue
            let help = blank.Complete(option.HelpText).Replace("{policies}", string.Join(", ", bench.Policies))
            select new OptionInfo("--" + option.LongName, valueName, help)
            {
                IsRequired = option.Required,
                MayRepeat = IsList(property),
                TakesTable = property.IsDefined(typeof(TableAttribute)),
            };
        IEnumerable<OptionInfo> numbers = blank.NumberOptions(bench).Select(OptionInfo.For);
        Options = [.. marked.Concat(numbers).OrderByDescending(option => option.IsRequired)];
        if (Options.GroupBy(option => option.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw repeated.First().Error("a plug-in's setting has the name of this option; rename the setting");
        }
    }

    public Type Type { get; }

    public VerbAttribute Verb { get; }

    public string Example { get; }

    public ValueAttribute Argument { get; }

    /// <summary>Whether the argument may be repeated.</summary>
    public bool TakesMany { get; }

    /// <summary>Whether the argument names an input table.</summary>
    public bool TakesTable { get; }

    /// <summary>The required ones first.</summary>
    public IReadOnlyList<OptionInfo> Options { get; }

    public static VerbAttribute VerbOf(Type type) => type.GetCustomAttribute<VerbAttribute>()!;

    public OptionInfo? Find(string name) => Options.FirstOrDefault(option => option.Name == name);

    public InputException Error(string cause) => new($"ftl {Verb.Name}", $"{cause}; see ftl {Verb.Name} --help");

    private static bool IsList(PropertyInfo property) => property.PropertyType == typeof(IEnumerable<string>);
}
