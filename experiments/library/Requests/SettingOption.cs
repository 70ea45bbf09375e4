using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments;

/// <summary>A setting as a command takes it, for a front end that shows help and reads what people type.</summary>
public sealed partial class SettingOption
{
    /// <summary>Describes a setting.</summary>
    /// <param name="setting">The setting.</param>
    /// <param name="byDefault">What holds without it, in words, unless the setting says so itself.</param>
    /// <param name="help">In place of its description.</param>
    public SettingOption(Setting setting, string? byDefault = null, string? help = null)
    {
        ArgumentNullException.ThrowIfNull(setting);
        help ??= setting.Description;
        byDefault ??= setting is { Words: [string first, ..], IsSwitch: false } ? first : setting.DefaultText;
        (Setting, IsRequired) = (setting, setting.IsRequired);
        Help = byDefault is null ? help : $"{help} [default: {byDefault}]";
    }

    /// <summary>The setting.</summary>
    public Setting Setting { get; }

    /// <summary>As ftl spells it, such as --lead-time. Messages name it so.</summary>
    public string Name => Location.OfOption(Setting.Name).Source;

    /// <summary>What it does, and what holds without it.</summary>
    public string Help { get; private set; }

    /// <summary>Whether a request must give it.</summary>
    public bool IsRequired { get; internal init; }

    /// <summary>
    /// Whether it can have several values, in <see cref="PlanRequest.Trucks"/> or
    /// <see cref="BacktestRequest.Targets"/>.
    /// </summary>
    public bool TakesList { get; private set; }

    /// <summary>
    /// Reads a number or one of the setting's words; or, if it takes a list, numbers joined by commas.
    /// </summary>
    /// <exception cref="InputException">It is not a value that the setting may take.</exception>
    public IReadOnlyList<double> Read(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Setting.Words.Count > 0 ? [SettingWords.Read(Setting, text, new Location(Name))]
            : TakesList && !OneNumber().IsMatch(text) ? [.. text.Split(',').Select(ReadNumber)]
            : [ReadNumber(text)];
    }

    /// <summary>Makes it take a list, and returns it.</summary>
    internal SettingOption AsList(string moreHelp)
    {
        (TakesList, Help) = (true, $"{Help}; {moreHelp}");
        return this;
    }

    /// <exception cref="InputException">The value is out of the setting's range.</exception>
    internal double Checked(double value) =>
        Setting.Fault(value) is { } fault ? throw new InputException(Name, fault) : value;

    /// <summary>Such as 2,500 or 150,000, with separated thousands; or 7,5, with a decimal comma.</summary>
    [GeneratedRegex(@"^\d{1,2},\d{3}$|,0\d|^[\d.]+,\d$")]
    private static partial Regex OneNumber();

    /// <summary>A comma could be a decimal mark or separate thousands, and there is no file to tell which.</summary>
    private double ReadNumber(string text) => Checked(
        (text.Contains(',') ? null : NumberParser.Parse(text.Trim(), DecimalMark.Point))
        ?? throw new InputException(
            Name,
            $"'{text}' is not a finite number; write it like 5000, 0.95 or 1e6"
                + (TakesList && text.Contains(',') ? ", and a list that could be one number like 12,500.0" : "")));
}
