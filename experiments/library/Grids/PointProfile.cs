using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>What scheduling needs to know of one variant.</summary>
/// <param name="Key">All that determines its plan and each of its replications.</param>
/// <param name="System">Equal for the variants that send the same trucks, and so share a pass.</param>
/// <param name="WarmUp">Demands in its warm-up.</param>
/// <param name="ToServe">The <see cref="WorkEstimate"/> of serving a demand.</param>
/// <param name="CalibratingPasses">The passes that finding its levels takes.</param>
/// <param name="IsDependent">Whether it waits for another variant's fill rates.</param>
internal readonly record struct VariantProfile(
    WorkKey Key, WorkKey System, float WarmUp, float ToServe, byte CalibratingPasses, bool IsDependent);

/// <summary>The identity and cost of a grid point, in far less memory than the point.</summary>
internal sealed record PointProfile
{
    private static readonly WorkKey ThisVersion = VersionKey(ResultFormat.EngineVersion, RandomStream.Version);

    public required int Index { get; init; }

    public required VariantProfile[] Variants { get; init; }

    /// <summary>Equal for points that have the same demand and run length, and so can be run together.</summary>
    public required WorkKey Demand { get; init; }

    /// <summary>All that the result tables say of the point, which includes labels and unused targets.</summary>
    public required WorkKey Fingerprint { get; init; }

    public required int Items { get; init; }

    public required int Replications { get; init; }

    /// <summary>Demands in a replication: only a guess if <see cref="RunsToPrecision"/>.</summary>
    public required double Demands { get; init; }

    public required bool RunsToPrecision { get; init; }

    /// <summary>The <see cref="WorkEstimate"/> of making a demand.</summary>
    public required double ToGenerate { get; init; }

    /// <summary>Why the point cannot be run, if that is known beforehand.</summary>
    public InputException? Refusal { get; init; }

    /// <summary>What a failure of the point is stored under.</summary>
    public WorkKey FailureKey => WorkKey.Of(Variants.Select(variant => variant.Key));

    /// <summary>Rows in items.parquet.</summary>
    public long Rows => (long)Items * Replications * Variants.Length;

    /// <summary>Work done by another version may differ, so every key starts from this.</summary>
    public static WorkKey VersionKey(string engine, int streams) => new KeyBuilder().Add(engine).Add(streams).Take();

    public static PointProfile Of(int index, GridPoint point, KeyBuilder key, WorkKey? version = null)
    {
        RunOptions run = point.Run;
        Scenario[] scenarios = [.. point.Variants.Select(variant => variant.Scenario)];
        key.Add(version ?? ThisVersion).Add(run.Seed).Add(run.WarmUp).Add(run.FixedDemands);
        AddItems(key, scenarios[0], each => each != Parameter.Level && !IsLabel(each));
        WorkKey history = key.Take();

        var variants = new VariantProfile[scenarios.Length];
        for (int i = 0; i < variants.Length; i++)
        {
            variants[i] = Profile(point.Variants[i], run, history, variants, key);
        }

        if (run.FixedDemands is null)
        {
            // The precision chooses one length for all variants, so each depends on all.
            Array.ForEach(variants, variant => key.Add(variant.Key));
            WorkKey all = key.Add(run.Precision).Add(run.MaxDemands).Add(run.Replications).Take();
            variants = Array.ConvertAll(variants, each => each with { Key = key.Add(all).Add(each.Key).Take() });
        }

        return new PointProfile
        {
            Index = index,
            Variants = variants,
            Demand = key.Add(history).Add(run.Replications).Add(run.FixedDemands is null ? index : null).Take(),
            Fingerprint = FingerprintOf(point, variants, key),
            Items = scenarios[0].Items.Count,
            Replications = run.Replications,
            Demands = run.FixedDemands ?? WorkEstimate.GuessDemands(scenarios, run),
            RunsToPrecision = run.FixedDemands is null,
            ToGenerate = WorkEstimate.ToGenerate(scenarios[0]),
        };
    }

    private static VariantProfile Profile(
        Variant variant, RunOptions run, WorkKey history, VariantProfile[] earlier, KeyBuilder key)
    {
        Scenario scenario = variant.Scenario;
        key.Add(history).Add(scenario.Policy.Name);
        foreach (Key<Scenario> setting in Keys.Scenario.Where(setting => !IsLabel(setting.Parameter)))
        {
            key.Add(setting.Get(scenario));
        }

        WorkKey system = key.Take();
        key.Add(system).Add(Names.Of(scenario.LevelMethod));
        if (variant.TargetsFrom is { } source)
        {
            key.Add(earlier[source].Key).Add(run.Replications);
        }
        else
        {
            Parameter used = scenario.LevelMethod == LevelMethod.Given ? Parameter.Level : Parameter.TargetFillRate;
            AddItems(key, scenario, each => each == used);
        }

        return new VariantProfile(
            key.Take(),
            system,
            (float)WorkEstimate.WarmUpDemands(scenario, run),
            (float)WorkEstimate.ToServe(scenario),
            (byte)WorkEstimate.CalibratingPasses(scenario),
            IsDependent: variant.TargetsFrom is not null);
    }

    private static WorkKey FingerprintOf(GridPoint point, VariantProfile[] variants, KeyBuilder key)
    {
        foreach (string? group in point.Groups)
        {
            key.Add(group);
        }

        foreach ((Variant variant, VariantProfile profile) in point.Variants.Zip(variants))
        {
            AddItems(key.Add(profile.Key), variant.Scenario, IsLabel);
            key.Add(variant.Scenario.TruckCost).Add(variant.Scenario.LineCost);
        }

        return key.Take();
    }

    /// <summary>Whether a setting shows in the results without changing which trucks are sent.</summary>
    private static bool IsLabel(Parameter parameter) =>
        parameter == Parameter.TargetFillRate || Parameter.Costs.Contains(parameter);

    private static KeyBuilder AddItems(KeyBuilder key, Scenario scenario, Func<Parameter, bool> isIncluded)
    {
        ItemParameter[] included = [.. ItemParameters.All.Where(each => isIncluded(each.Parameter))];
        foreach (Item item in scenario.Items)
        {
            key.Add(item.Name);
            foreach (ItemParameter each in included)
            {
                key.Add(each.Get(item));
            }
        }

        return key;
    }
}
