namespace FullTruckload.Sim;

/// <summary>What a scenario's levels did on a history.</summary>
public sealed class ReplayResult
{
    internal ReplayResult(SimulationResult achieved, double[] startingStock, StockHistory? stock) =>
        (Achieved, StartingStock, Stock) = (achieved, startingStock, stock);

    /// <summary>The measures, as of one replication, and so without intervals.</summary>
    public SimulationResult Achieved { get; }

    /// <summary>Each item's stock on hand, less its backorders, at time 0. Nothing is on the road then.</summary>
    public IReadOnlyList<double> StartingStock { get; }

    /// <summary>Where each item's stock starts, in words such as "at its level". They may change.</summary>
    public string StartInWords =>
        StartingStock.SequenceEqual(Achieved.Plan.Levels) ? "at its level" : Achieved.Scenario.Policy.StartInWords;

    /// <summary>Stock over time, if <see cref="ReplayOptions.TracesStock"/> asked for it.</summary>
    public StockHistory? Stock { get; }
}
