namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The whole days that a history covers. Time 0 is the midnight that starts the first.</summary>
internal sealed record Window(DateOnly First, DateOnly Last, TimeUnit Unit)
{
    public int Days => Last.DayNumber - First.DayNumber + 1;

    /// <summary>In <see cref="Unit"/>. Every demand's time is below it.</summary>
    public double Length => (double)(Days * TimeSpan.TicksPerDay) / Unit.Ticks;

    private long StartTicks => First.DayNumber * TimeSpan.TicksPerDay;

    public static DateOnly DayOf(long ticks) => DateOnly.FromDayNumber((int)(ticks / TimeSpan.TicksPerDay));

    public double TimeOf(long ticks) => (double)(ticks - StartTicks) / Unit.Ticks;

    /// <summary>
    /// The date and time of day, to the millisecond. The calendar's last moment stands for all later.
    /// </summary>
    public DateTime DateOf(double time)
    {
        double milliseconds = Math.Round(time * Unit.Ticks / TimeSpan.TicksPerMillisecond);
        Int128 ticks = StartTicks + ((Int128)Math.Clamp(milliseconds, -1e18, 1e18) * TimeSpan.TicksPerMillisecond);
        return new DateTime((long)Int128.Clamp(ticks, 0, DateTime.MaxValue.Ticks));
    }

    public override string ToString() => $"{First:O} to {Last:O}";
}
