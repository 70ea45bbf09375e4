using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>A numeric key, and where its value lies in a scenario or its run options.</summary>
internal sealed record Key<T>(
    Parameter Parameter, Func<T, double?> Get, Func<T, double, T> Set, bool IsRequired = false);

/// <summary>
/// The keys of a definition. A new numeric key is one line here, or in <see cref="ItemParameters"/> if it belongs to an
/// item; reading, checking, axes and the JSON Schema follow from that.
/// </summary>
internal static class Keys
{
    public const string Title = "title";
    public const string Description = "description";
    public const string Name = "name";
    public const string Policy = "policy";
    public const string LevelMethod = "level_method";
    public const string TargetsFrom = "targets_from";
    public const string Baseline = "baseline";
    public const string DecimalMark = "decimal_mark";
    public const string Items = "items";
    public const string Cases = "cases";
    public const string Variants = "variants";
    public const string Figures = "figures";
    public const string Tables = "tables";

    public static Parameter Count { get; } =
        new("count", "Number of items in a group", 0, Limits.Items) { IsWhole = true };

    public static IReadOnlyList<Key<Scenario>> Scenario { get; } =
    [
        new(Parameter.Capacity, s => s.Capacity, (s, value) => s with { Capacity = value }, IsRequired: true),
        new(Parameter.LeadTime, s => s.LeadTime, (s, value) => s with { LeadTime = value }, IsRequired: true),
        new(Parameter.SecondCapacity, s => s.SecondCapacity, (s, value) => s with { SecondCapacity = value }),
        new(Parameter.LeadTimeScv, s => s.LeadTimeScv, (s, value) => s with { LeadTimeScv = value }),
        new(Parameter.RiskScale, s => s.RiskScale, (s, value) => s with { RiskScale = value }),
        new(Parameter.ReviewPeriod, s => s.ReviewPeriod, (s, value) => s with { ReviewPeriod = value }),
        new(Parameter.MustOrderCover, s => s.MustOrderCover, (s, value) => s with { MustOrderCover = value }),
        new(Parameter.CanOrderCover, s => s.CanOrderCover, (s, value) => s with { CanOrderCover = value }),
        new(Parameter.TruckCost, s => s.TruckCost, (s, value) => s with { TruckCost = value }),
        new(Parameter.LineCost, s => s.LineCost, (s, value) => s with { LineCost = value }),
    ];

    public static IReadOnlyList<Key<RunOptions>> Run { get; } =
    [
        new(Parameter.Replications, run => run.Replications, (run, value) => run with { Replications = (int)value }),
        new(Parameter.Demands, run => run.Demands, (run, value) => run with { Demands = value }),
        new(Parameter.Precision, run => run.Precision, (run, value) => run with { Precision = value }),
        new(Parameter.MaxDemands, run => run.MaxDemands, (run, value) => run with { MaxDemands = value }),
        new(Parameter.WarmUp, run => run.WarmUp, (run, value) => run with { WarmUp = value }),
        new(Parameter.Seed, run => run.Seed, (run, value) => run with { Seed = (long)value }),
    ];

    public static Section OfGroupChange { get; } = new([], [Count, .. ItemParameters.All.Select(key => key.Parameter)]);

    public static Section OfGroup { get; } = OfGroupChange with { Words = [Name] };

    public static Section OfVariant { get; } = new(
        [Name, Policy, LevelMethod, TargetsFrom],
        [.. Scenario.Select(key => key.Parameter), Parameter.TargetFillRate, Parameter.Level],
        HasAxes: false);

    public static Section OfCase { get; } = new(
        [Name, Policy, LevelMethod, Baseline, Variants, Items, DecimalMark],
        [.. Scenario.Select(key => key.Parameter), .. Run.Select(key => key.Parameter), .. OfGroup.Numbers]);

    public static Section OfRoot { get; } =
        OfCase with { Words = [Title, Description, .. OfCase.Words.Except([Name]), Cases, Figures, Tables] };

    /// <summary>An axis needs a column, or the results could not tell its points apart.</summary>
    public static bool CanVary(Parameter parameter) => Columns.Settings.Any(column => column.Name == parameter.Name);

    public static bool CanSpread(Parameter parameter, SpreadKind kind) =>
        !parameter.IsWhole
        && OfGroup.Numbers.Contains(parameter)
        && !(kind == SpreadKind.ByDemandRate && SetsDemandRate(parameter));

    /// <summary>Whether a key may be written as a percentage.</summary>
    public static bool IsShare(Parameter parameter) => parameter.Maximum == 1;

    private static bool SetsDemandRate(Parameter parameter) =>
        parameter == Parameter.InterarrivalMean || parameter == Parameter.SizeMean;
}

/// <summary>The keys that one kind of table may hold.</summary>
/// <param name="Words">The keys that are not numeric.</param>
/// <param name="Numbers">The numeric keys.</param>
/// <param name="HasAxes">Whether a numeric key may hold a list or a range.</param>
internal sealed record Section(IReadOnlyList<string> Words, IReadOnlyList<Parameter> Numbers, bool HasAxes = true)
{
    public IReadOnlyList<string> Names() => [.. Words, .. Numbers.Select(parameter => parameter.Name)];
}
