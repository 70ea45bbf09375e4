using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Options;

/// <summary>An option, as the scan of the command line and the help need to know it.</summary>
/// <param name="Name">With its two hyphens.</param>
/// <param name="ValueName">Stands for its value in the help. A flag has none.</param>
/// <param name="Help">What it does.</param>
internal sealed record OptionInfo(string Name, string? ValueName, string Help)
{
    public bool IsRequired { get; init; }

    public bool MayRepeat { get; init; }

    public bool TakesTable { get; init; }

    /// <summary>What reads its value, if it gives a setting.</summary>
    public SettingOption? Number { get; init; }

    public static OptionInfo For(SettingOption option)
    {
        string? value = option.Setting switch
        {
            { IsSwitch: true } => null,
            var days when days == Setting.OrderDays => "DAYS",
            { Words: [_, ..] words } => string.Join('|', words),
            var setting => setting.IsWhole ? "N" : "X",
        };
        return new(option.Name, value, option.Help) { Number = option, IsRequired = option.IsRequired };
    }

    public InputException Error(string cause) => new(Name, cause);
}
