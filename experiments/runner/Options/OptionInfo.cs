using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Options;

/// <summary>An option, as the scan of the command line and the help need to know it.</summary>
/// <param name="Name">With its two hyphens.</param>
/// <param name="ValueName">Stands for its value in the help. A flag has none.</param>
/// <param name="Help">What it does.</param>
internal sealed record OptionInfo(string Name, string? ValueName, string Help)
{
    public bool IsRequired { get; init; }

    public bool MayRepeat { get; init; }

    /// <summary>The setting that it gives, if it is a number.</summary>
    public Setting? Setting { get; init; }

    /// <summary>The option for a setting: its name with hyphens, and its description unless another is given.</summary>
    public static OptionInfo For(Setting setting, string? byDefault = null, string? help = null)
    {
        help ??= setting.Description;
        byDefault ??= setting.DefaultText;
        string name = Location.OfOption(setting.Name).Source;
        return new(name, setting.IsWhole ? "N" : "X", byDefault is null ? help : $"{help} [default: {byDefault}]")
        {
            Setting = setting,
            IsRequired = setting.IsRequired,
        };
    }

    /// <summary>Reads the option's number, with the same errors as in a file.</summary>
    /// <exception cref="InputException">It is no number, or is out of range.</exception>
    public double ReadNumber(string text)
    {
        // A comma could be a decimal mark or separate thousands, and there is no file to tell which.
        double value = (text.Contains(',') ? null : NumberParser.Parse(text.Trim(), DecimalMark.Point))
            ?? throw Error($"'{text}' is not a finite number; write it like 5000, 0.95 or 1e6");
        return Setting!.Fault(value) is { } fault ? throw Error(fault) : value;
    }

    public InputException Error(string cause) => new(new Location(Name), cause);
}
