namespace FullTruckload.Sim.Following;

/// <summary>What a follower is told beside the demands. A simulation tells it none of this.</summary>
internal sealed record Briefing
{
    public static Briefing None { get; } = new();

    /// <summary>A day on which an update falls, and a review if only time brings those.</summary>
    public long UpdateDay { get; init; }

    public PeriodEnds Periods { get; init; } = PeriodEnds.Days;

    /// <summary>The units expected of an item on the day of each time.</summary>
    public IReadOnlyList<RecordedDemand> Forecast { get; init; } = [];

    /// <summary>In order of their first days.</summary>
    public IReadOnlyList<IgnoredDays> IgnoredDays { get; init; } = [];

    /// <summary>Whether surprises and silences are kept, to be reported.</summary>
    public bool KeepsEvents { get; init; }

    public RuleConstants Constants { get; init; } = RuleConstants.Default;
}
