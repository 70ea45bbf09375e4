using System.Text.RegularExpressions;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Options;

/// <summary>An option, as the scan of the command line and the help need to know it.</summary>
/// <param name="Name">With its two hyphens.</param>
/// <param name="ValueName">Stands for its value in the help. A flag has none.</param>
/// <param name="Help">What it does.</param>
internal sealed partial record OptionInfo(string Name, string? ValueName, string Help)
{
    public bool IsRequired { get; init; }

    public bool MayRepeat { get; init; }

    /// <summary>Whether it takes several numbers, joined by commas.</summary>
    public bool TakesList { get; init; }

    /// <summary>The setting that it gives, if it gives one.</summary>
    public Setting? Setting { get; init; }

    /// <summary>The option for a setting: its name with hyphens, and its description unless another is given.</summary>
    public static OptionInfo For(Setting setting, string? byDefault = null, string? help = null)
    {
        help ??= setting.Description;
        byDefault ??= setting is { Words: [string first, ..], IsSwitch: false } ? first : setting.DefaultText;
        string name = Location.OfOption(setting.Name).Source;
        string value = setting.Words.Count > 0 ? string.Join('|', setting.Words) : setting.IsWhole ? "N" : "X";
        return new(name, setting.IsSwitch ? null : value, byDefault is null ? help : $"{help} [default: {byDefault}]")
        {
            Setting = setting,
            IsRequired = setting.IsRequired,
        };
    }

    /// <summary>Reads the option's value, or its list of them.</summary>
    /// <exception cref="InputException">It is not one that the setting may take.</exception>
    public double[] Read(string text) => Setting!.Words.Count > 0
        ? [Spelling.IndexOf(Setting.Name, text, Setting.Words, new Location(Name))]
        : TakesList && !OneNumber().IsMatch(text) ? [.. text.Split(',').Select(ReadNumber)] : [ReadNumber(text)];

    /// <summary>Such as 2,500 or 150,000, with separated thousands; or 7,5, with a decimal comma.</summary>
    [GeneratedRegex(@"^\d{1,2},\d{3}$|,0\d|^[\d.]+,\d$")]
    private static partial Regex OneNumber();

    /// <summary>Reads the option's number, with the same errors as in a file.</summary>
    /// <exception cref="InputException">It is no number, or is out of range.</exception>
    private double ReadNumber(string text)
    {
        // A comma could be a decimal mark or separate thousands, and there is no file to tell which.
        double value = (text.Contains(',') ? null : NumberParser.Parse(text.Trim(), DecimalMark.Point))
            ?? throw Error($"'{text}' is not a finite number; write it like 5000, 0.95 or 1e6"
                + (TakesList && text.Contains(',') ? ", and a list that could be one number like 12,500.0" : ""));
        return Setting!.Fault(value) is { } fault ? throw Error(fault) : value;
    }

    public InputException Error(string cause) => new(new Location(Name), cause);
}
