using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>A key together with the setting that gives its value.</summary>
internal sealed record Binding<T>(Key<T> Key, WrittenSetting Written)
{
    public static T Apply(T target, Binding<T>[] bindings, Coordinates point)
    {
        foreach (Binding<T> binding in bindings)
        {
            target = binding.Key.Set(target, point[binding.Written]);
        }

        return target;
    }
}

/// <summary>A variant with its layers worked out. Those whose items are alike share one recipe for them.</summary>
/// <param name="Written">The variant as written.</param>
/// <param name="Blank">Its policy and level method, with any settings that only its items table gives.</param>
/// <param name="Items">Makes its items.</param>
/// <param name="Bindings">The settings that the definition gives.</param>
internal sealed record VariantRecipe(
    WrittenVariant Written, Scenario Blank, ItemRecipe Items, Binding<Scenario>[] Bindings)
{
    public Variant Build(Coordinates point, IReadOnlyList<Item> items) =>
        new(Written.Name, Binding<Scenario>.Apply(Blank with { Items = items }, Bindings, point), Written.TargetsFrom);
}

/// <summary>Makes the points of one case, or of a definition that has no cases.</summary>
internal sealed class CaseRecipe
{
    private static readonly RunOptions DefaultRun = new();

    private readonly VariantRecipe[] _variants;
    private readonly Binding<RunOptions>[] _run;

    /// <summary>The axes along which the items change.</summary>
    private readonly WrittenSetting[] _itemAxes;

    /// <param name="variants">What is compared at each point.</param>
    /// <param name="run">The run options.</param>
    /// <param name="room">The points that earlier cases have left under the limit.</param>
    public CaseRecipe(VariantRecipe[] variants, Binding<RunOptions>[] run, int room)
    {
        (_variants, _run) = (variants, run);
        WrittenSetting[] ofItems = [.. variants.SelectMany(variant => variant.Items.Settings).Distinct()];
        Settings =
        [
            .. ofItems,
            .. variants.SelectMany(variant => variant.Bindings).Select(binding => binding.Written),
            .. run.Select(binding => binding.Written),
        ];
        Axes = new CaseAxes(Settings, room);
        bool isDrawn = ofItems.Any(setting => setting.Spread?.Kind == SpreadKind.Uniform);
        _itemAxes =
            [.. Axes.All.Where(axis => ofItems.Contains(axis) || (isDrawn && axis.Parameter == Parameter.Seed))];
    }

    public required string? Name { get; init; }

    public required Location Location { get; init; }

    public required int Baseline { get; init; }

    /// <summary>All that take effect.</summary>
    public IReadOnlyList<WrittenSetting> Settings { get; }

    public CaseAxes Axes { get; }

    public GridPoint Build(int index, ItemCache cache)
    {
        var point = new Coordinates(Axes, index);
        RunOptions run = Binding<RunOptions>.Apply(DefaultRun, _run, point);
        (CaseRecipe, int) identity = (this, point.FirstAlike(_itemAxes));
        PointItems items = cache.Find(identity) ?? cache.Add(identity, BuildItems(point, run.Seed));
        var variants = new Variant[_variants.Length];
        for (int i = 0; i < variants.Length; i++)
        {
            variants[i] = _variants[i].Build(point, items.OfVariant[i]);
        }

        return new() { Case = Name, Groups = items.Groups, Run = run, Variants = variants, Baseline = Baseline };
    }

    public string Describe(int index)
    {
        IEnumerable<string> values = Axes.All.Select(new Coordinates(Axes, index).Describe);
        return string.Join(", ", Name is null ? values : values.Prepend($"case = {Name}"));
    }

    /// <summary>Where the key that the engine blames was written for one variant.</summary>
    public Location Locate(ScenarioException error, int index, int variantIndex)
    {
        var point = new Coordinates(Axes, index);
        VariantRecipe variant = _variants[variantIndex];
        WrittenSetting? setting = variant.Bindings.Select(binding => binding.Written)
            .Concat(_run.Select(binding => binding.Written))
            .FirstOrDefault(setting => setting.Parameter.Name == error.Key);
        return error switch
        {
            _ when setting is not null => setting.LocationOf(point.PositionOn(setting)),
            { Key: Keys.LevelMethod or Keys.Policy } => variant.Written.MethodSource.Location,
            { ItemName: { } item } => variant.Items.Locate(item, error.Key, point) ?? Location,
            { Key: Keys.Items } => variant.Items.Groups[0].Group.Location,
            _ => variant.Items.Settings.FirstOrDefault(other => other.Parameter.Name == error.Key) is { } ofItems
                ? ofItems.LocationOf(point.PositionOn(ofItems))
                : Location,
        };
    }

    private PointItems BuildItems(Coordinates point, long seed)
    {
        Dictionary<ItemRecipe, Item[]> lists = _variants.Select(variant => variant.Items).Distinct()
            .ToDictionary(recipe => recipe, recipe => recipe.Build(point, seed));
        return new PointItems(
            _variants[0].Items.GroupNames(point), [.. _variants.Select(variant => lists[variant.Items])]);
    }
}
