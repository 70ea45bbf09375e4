namespace FullTruckload.Sim;

/// <summary>Is told of a truck as it leaves.</summary>
/// <param name="scenario">The index of the scenario that sends it.</param>
/// <param name="time">From the start of the history.</param>
/// <param name="lines">Its load, which is valid only during the call.</param>
public delegate void TruckObserver(int scenario, double time, ReadOnlySpan<TruckLine> lines);

/// <summary>How a history is replayed.</summary>
public sealed class ReplayOptions
{
    /// <summary>Time at the start of the history that is replayed but not measured.</summary>
    public double WarmUp { get; init; }

    /// <summary>Selects the draws of any random lead times.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether to keep <see cref="ReplayResult.Stock"/>.</summary>
    public bool TracesStock { get; init; }

    /// <summary>Is told of every truck, those of the warm-up too.</summary>
    public TruckObserver? OnTruck { get; init; }
}
