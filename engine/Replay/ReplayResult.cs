namespace FullTruckload.Sim;

/// <summary>What a scenario's levels did on a history.</summary>
public sealed class ReplayResult
{
    private readonly string? _start;

    internal ReplayResult(
        SimulationResult achieved, double[] startingStock, double[] onOrder, string? start, StockHistory? stock) =>
        (Achieved, StartingStock, StartingOnOrder, _start, Stock) =
            (achieved, startingStock, onOrder, start, stock);

    /// <summary>The measures, as of one replication, and so without intervals.</summary>
    public SimulationResult Achieved { get; }

    /// <summary>Each item's stock on hand, less its backorders, at time 0.</summary>
    public IReadOnlyList<double> StartingStock { get; }

    /// <summary>Each item's units on the road at time 0: 0 in a replay with the default start.</summary>
    public IReadOnlyList<double> StartingOnOrder { get; }

    /// <summary>Where each item's stock starts, in words such as "at its level". They may change.</summary>
    public string StartInWords => _start
        ?? (StartingStock.SequenceEqual(Achieved.Plan.Levels) ? "at its level" : Achieved.Scenario.Policy.StartInWords);

    /// <summary>Stock over time, if <see cref="ReplayOptions.TracesStock"/> asked for it.</summary>
    public StockHistory? Stock { get; }
}
