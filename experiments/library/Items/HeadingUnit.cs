using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>The unit of time that a heading such as "interarrival_mean (hours)" states.</summary>
internal static class HeadingUnit
{
    public static string? Of(ItemColumns columns) =>
        columns.SourceOf(Setting.InterarrivalMean) is { } source
        && TableHeader.Unit(columns.Header.Names[source.Column]) is { Length: > 0 } unit
            ? InFull(unit.ToLowerInvariant())
            : null;

    /// <summary>Spells out the usual short forms, given in lower case.</summary>
    public static string InFull(string unit) => unit switch
    {
        ['i', 'n', ' ', .. var rest] => InFull(rest.Trim()),
        "s" or "sec" or "secs" => "seconds",
        "min" or "mins" => "minutes",
        "h" or "hr" or "hrs" => "hours",
        "d" => "days",
        "w" or "wk" or "wks" => "weeks",
        _ => unit,
    };
}
