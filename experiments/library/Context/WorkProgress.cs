namespace FullTruckload.Sim.Experiments;

/// <summary>How far a long step has come.</summary>
public sealed class WorkProgress
{
    internal WorkProgress(string label, double share, TimeSpan elapsed, bool hasEnded) =>
        (Label, Share, Elapsed, HasEnded) = (label, share, elapsed, hasEnded);

    /// <summary>Names the step, such as the experiment that is being run.</summary>
    public string Label { get; }

    /// <summary>An estimate of the share that is done, from 0 to 1.</summary>
    public double Share { get; }

    /// <summary>The time since the step began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Whether this is the step's last report, however it ended.</summary>
    public bool HasEnded { get; }
}
