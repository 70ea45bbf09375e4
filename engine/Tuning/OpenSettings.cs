using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Tuning;

/// <summary>A setting of items, and the indices of those that leave it open.</summary>
internal sealed record OpenOfItems(Tunable<Item> Tunable, int[] Indices)
{
    public bool IsRefitted => Tunable.Refit is not null;

    /// <summary>The scenario with some of those items changed.</summary>
    public static Scenario Change(Scenario scenario, IEnumerable<int> indices, Func<int, Item, Item> change)
    {
        Item[] items = [.. scenario.Items];
        foreach (int index in indices)
        {
            items[index] = change(index, items[index]);
        }

        return scenario with { Items = items };
    }
}

/// <summary>The settings that a scenario leaves to a search.</summary>
internal static class OpenSettings
{
    /// <summary>Whether calibration searches for a scenario's settings.</summary>
    public static bool AreSearched(Scenario scenario) => scenario.Choose
        || (scenario.Policy.ItemSettings.Count > 0 && scenario.LevelMethod == LevelMethod.Calibrated
            && Choosable(scenario.Policy, isSet: _ => false).Any());

    /// <summary>The scenario with a first guess at each of them.</summary>
    public static Scenario Guess(Scenario scenario) => AreSearched(scenario) ? GuessAll(scenario) : scenario;

    /// <summary>The same where no search will follow.</summary>
    public static Scenario GuessAll(Scenario scenario)
    {
        var cycles = new EconomicCycles(scenario);
        Scenario shared = Of(scenario).Aggregate(scenario, (so, open) => open.Guessed(cycles, so, so));
        cycles = new EconomicCycles(shared);
        return OfItems(scenario).Aggregate(shared, (so, open) =>
            OpenOfItems.Change(so, open.Indices, (_, item) => open.Tunable.Guessed(cycles, so, item)));
    }

    public static Tunable<Scenario>[] Of(Scenario scenario) =>
        [.. Asked(Tunables.OfScenario, scenario).Where(each => each.IsOpenIn(scenario, scenario))];

    public static OpenOfItems[] OfItems(Scenario scenario) =>
    [
        .. from each in Asked(Tunables.OfItems, scenario)
           let indices = Enumerable.Range(0, scenario.Items.Count)
               .Where(i => scenario.Items[i].HasDemand && each.IsOpenIn(scenario, scenario.Items[i])).ToArray()
           where indices.Length > 0
           select new OpenOfItems(each, indices),
    ];

    /// <summary>All that calibration may choose under a policy, given which settings of the scenario are set.</summary>
    public static IEnumerable<Setting> Choosable(Policy policy, Func<Setting<Scenario>, bool> isSet) =>
    [
        .. Asked(Tunables.OfScenario, policy, isSet).Select(each => each.Setting),
        .. Asked(Tunables.OfItems, policy, isSet).Select(each => each.Setting),
    ];

    /// <summary>
    /// Where each item has got its own S − s or S − c, the cover for all is their mean. It is there for an item that is
    /// added to the plan later.
    /// </summary>
    public static Scenario WithMeanCovers(Scenario chosen, IEnumerable<OpenOfItems> open)
    {
        var resolved = ResolvedScenario.Of(chosen);
        double Mean(Func<Item, double?> units) => Tunable<Scenario>.Rounded(
            chosen.Items.Where(item => item.HasDemand).Sum(item => units(item) ?? 0)
            / chosen.Items.Sum(item => item.DemandRate),
            digits: 3);
        bool IsOpen(Setting setting) => open.Any(each => each.Tunable.Setting == setting);

        double? can = IsOpen(Setting.CanOrderUnits) ? Mean(resolved.CanOrderUnits) : null;
        double? must = chosen.MustOrderCover ?? (IsOpen(Setting.MustOrderUnits)
            ? Math.Max(Mean(resolved.MustOrderUnits), chosen.CanOrderCover ?? 0)
            : null);
        return chosen with { MustOrderCover = must, CanOrderCover = chosen.CanOrderCover ?? (can > must ? must : can) };
    }

    private static IEnumerable<Tunable<T>> Asked<T>(IEnumerable<Tunable<T>> builtIn, Scenario scenario) =>
        Asked(builtIn, scenario.Policy, setting => setting.Get(scenario) is not null);

    /// <summary>A policy's own range for a setting comes before what is built in.</summary>
    private static IEnumerable<Tunable<T>> Asked<T>(
        IEnumerable<Tunable<T>> builtIn, Policy policy, Func<Setting<Scenario>, bool> isSet) => policy.SearchRanges
        .Where(range => range.Setting is Setting<T>).Select(Tunable<T>.Within)
        .UnionBy(builtIn, each => each.Setting)
        .Where(each => policy.Uses(each.Setting) && each.IsFor(policy))
        .Where(each => each.AskedBy is null || isSet(each.AskedBy));
}
