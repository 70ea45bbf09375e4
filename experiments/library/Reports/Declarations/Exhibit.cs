using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>A figure or a table.</summary>
internal abstract record Exhibit
{
    /// <summary>The name of its files, which is safe in a path.</summary>
    public required string Name { get; init; }

    public required string Title { get; init; }

    public string Caption { get; init; } = "";

    public Filter Where { get; init; } = Filter.Everything;
}

internal enum Aggregate
{
    Mean,
    Max,
    Min,
    Sum,
}

/// <summary>Keeps a row that meets all the conditions of any one alternative.</summary>
internal sealed record Filter(IReadOnlyList<IReadOnlyList<Condition>> Alternatives)
{
    public static Filter Everything { get; } = new([[]]);

    public IEnumerable<ColumnInfo> Columns => Alternatives.SelectMany(all => all).Select(condition => condition.Column);
}

/// <summary>Met by a row whose column holds any of the values. The source is where the definition gives them.</summary>
internal sealed record Condition(ColumnInfo Column, IReadOnlyList<Value> Values, TomlValue Source);
