using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Which order lines to read, and what the user says about them.</summary>
/// <param name="Paths">Files, and folders of them.</param>
internal sealed record OrderQuery(IReadOnlyList<string> Paths)
{
    public string? TimeColumn { get; init; }

    public string? ItemColumn { get; init; }

    public string? QuantityColumn { get; init; }

    public DateOnly? From { get; init; }

    /// <summary>The last day that counts.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Names or patterns of the only items to read; none means all.</summary>
    public IReadOnlyList<string> Include { get; init; } = [];

    public IReadOnlyList<string> Exclude { get; init; } = [];

    public bool NetsReturns { get; init; }

    /// <summary>Null lets the dates show it.</summary>
    public DateOrder? DateOrder { get; init; }

    public TableOptions Table { get; init; } = TableOptions.Default;

    public TimeUnit Unit { get; init; } = TimeUnit.Days;

    /// <summary>Where to lay a fault of all the files together.</summary>
    public Location Location => new(Paths.Count == 1 ? Paths[0] : $"{Paths[0]} and {Paths.Count - 1} more");
}
