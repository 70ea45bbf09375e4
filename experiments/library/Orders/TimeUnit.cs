using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The unit in which a history's times become numbers. Months and years have no fixed length.</summary>
/// <param name="Name">As --time-unit and the time_unit column write it.</param>
/// <param name="Ticks">Its length.</param>
internal sealed record TimeUnit(string Name, long Ticks)
{
    public static TimeUnit Days { get; } = new("days", TimeSpan.TicksPerDay);

    public static IReadOnlyList<TimeUnit> All { get; } =
    [
        new("seconds", TimeSpan.TicksPerSecond),
        new("minutes", TimeSpan.TicksPerMinute),
        new("hours", TimeSpan.TicksPerHour),
        Days,
        new("weeks", 7 * TimeSpan.TicksPerDay),
    ];

    /// <summary>Reads a name, singular or plural, in any case.</summary>
    /// <exception cref="InputException">It is not the name of a unit.</exception>
    public static TimeUnit Parse(string name, Location location)
    {
        string plural = name.Trim().ToLowerInvariant().TrimEnd('s') + 's';
        string[] names = [.. All.Select(unit => unit.Name)];
        return All.FirstOrDefault(unit => unit.Name == plural)
            ?? throw new InputException(location, Spelling.Unknown("time_unit", name, names));
    }

    public override string ToString() => Name;
}
