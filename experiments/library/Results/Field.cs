using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>What a row of a result table is about. A table ignores the indices that it has no use for.</summary>
internal readonly record struct RowKey(Outcome Outcome, int ReplicationIndex, int ItemIndex)
{
    public SimulationResult Result => Outcome.Result;

    public ItemResult Item => Result.Items[ItemIndex];

    public Replication Replication => Outcome.Replications[ReplicationIndex];

    public ItemTotals Totals => Replication.Items[ItemIndex];
}

/// <summary>
/// The parts of a <see cref="RowKey"/>. A field is worked out anew only when one that it depends on changes.
/// </summary>
[Flags]
internal enum Varies
{
    ByOutcome = 1,
    ByReplication = 2,
    ByItem = 4,
}

/// <summary>A column of a result table, and how its cells are worked out.</summary>
internal abstract record Field(ColumnInfo Column, Varies Varies);

internal sealed record TextField(ColumnInfo Column, Varies Varies, Func<RowKey, string?> Value) : Field(Column, Varies);

internal sealed record NumberField(ColumnInfo Column, Varies Varies, Func<RowKey, double?> Value) : Field(
    Column, Varies);

/// <summary>Two columns: the estimate and its half-width.</summary>
internal sealed record EstimateField(ColumnInfo Column, Varies Varies, Func<RowKey, Estimate?> Value) : Field(
    Column, Varies);
