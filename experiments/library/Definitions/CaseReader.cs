using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Works out, for each case of a definition, which of the settings written takes effect where.</summary>
internal sealed class CaseReader
{
    private readonly Usage _usage = new();
    private readonly Layer _root;
    private readonly ItemGroupReader _items;
    private readonly VariantReader _variants;
    private int _points;
    private long _combinations;

    private CaseReader(TomlTable root, Action<string> warn)
    {
        _root = new Layer(root, Keys.OfRoot, _usage);
        _items = new ItemGroupReader(_root, _usage, warn);
        _variants = new VariantReader(_root, _usage);
    }

    /// <summary>A definition with no cases gives one that has no name.</summary>
    public static IReadOnlyList<CaseRecipe> Read(TomlTable root, Action<string> warn)
    {
        var reader = new CaseReader(root, warn);
        CaseRecipe[] cases = root[Keys.Cases] is { } list ? reader.ReadCases(list) : [reader.ReadCase(null)];
        reader._usage.RejectUnused();
        return cases;
    }

    private CaseRecipe[] ReadCases(TomlValue list)
    {
        IReadOnlyList<TomlTable> tables = list.AsTables();
        CaseRecipe[] cases = [.. tables.Select(table => ReadCase(new Layer(table, Keys.OfCase, _usage)))];
        Layer.RejectRepeatedNames("case", cases.Select(@case => @case.Name).Zip(tables));
        return cases.Length > 0 ? cases : throw list.Error($"{list.Key} is an empty list");
    }

    private CaseRecipe ReadCase(Layer? @case)
    {
        TomlTable table = (@case ?? _root).Table;
        string? name = @case is null ? null : Layer.ReadName(table.Required(Keys.Name));
        IReadOnlyList<WrittenVariant> written = _variants.Read(@case);
        IReadOnlyList<ItemGroup> groups = _items.Read(@case);
        CheckSize(table, written.Count, groups);

        List<VariantRecipe> variants = [];
        foreach (WrittenVariant variant in written)
        {
            variants.Add(Resolve(variant, groups, @case, variants));
        }

        var recipe = new CaseRecipe([.. variants], ResolveRun(@case), DefinitionLimits.Points - _points)
        {
            Name = name,
            Location = table.Location,
            Baseline = _variants.ReadBaseline(@case, written),
        };
        _points += recipe.Axes.PointCount;
        if (_points > DefinitionLimits.Points)
        {
            throw table.Error($"with this case, {CaseAxes.TooManyPoints}");
        }

        NoteUse(recipe, variants);
        return recipe;
    }

    private void CheckSize(TomlTable table, int variants, IReadOnlyList<ItemGroup> groups)
    {
        _combinations += (long)variants * groups.Count;
        if (_combinations > DefinitionLimits.Combinations)
        {
            throw table.Error(
                $"cases × variants × groups come to more than the limit of {DefinitionLimits.Combinations:N0}");
        }

        double items = 0;
        foreach (ItemGroup group in groups)
        {
            items += group.Count?.Largest ?? 1;
            if (items > Limits.Items)
            {
                throw new InputException(
                    group.Count?.Source.Location ?? group.Location,
                    $"the groups together have more items than the limit of {Limits.Items:N0}");
            }
        }
    }

    private VariantRecipe Resolve(
        WrittenVariant variant, IReadOnlyList<ItemGroup> groups, Layer? @case, List<VariantRecipe> earlier)
    {
        ItemParameter level = ItemParameters.All.Single(key => key.Parameter == Parameter.Level);
        bool hasLevels = groups.Any(group => group.Resolve(level, variant).IsGiven);
        LevelMethod method = variant.Method ?? (hasLevels ? LevelMethod.Given : LevelMethod.Calibrated);

        // Levels that are to be found anew are left out, so that they cannot pass for the ones in use.
        ItemParameter[] keys = [.. ItemParameters.All.Where(key => key != level || method == LevelMethod.Given)];
        var items = new ItemRecipe([.. groups.Select(group => group.Resolve(keys, variant))]);
        Key<Scenario>[] used = [.. Keys.Scenario.Where(key => variant.Policy.Uses(key.Parameter))];
        Binding<Scenario>[] bindings = Bind(used, variant.Layer, @case);
        var blank =
            new Scenario { Items = [], Policy = variant.Policy, LevelMethod = method, Capacity = 0, LeadTime = 0 };
        foreach (Key<Scenario> key in used.Except(bindings.Select(binding => binding.Key)))
        {
            if (groups is [{ File.Table: var table }]
                && table.Setting(key.Parameter, variant.Policy, method) is { } value)
            {
                blank = key.Set(blank, value);
            }
        }

        return new VariantRecipe(
            variant, blank, earlier.Select(other => other.Items).FirstOrDefault(items.IsLike) ?? items, bindings);
    }

    /// <summary>Demands and precision are two ways to set the run length, so a case's choice replaces either.</summary>
    private Binding<RunOptions>[] ResolveRun(Layer? @case)
    {
        Layer chooser = (@case?[Parameter.Demands] ?? @case?[Parameter.Precision]) is null ? _root : @case!;
        Parameter[] idle = chooser[Parameter.Demands] is null && chooser[Parameter.Precision] is not null
            ? [Parameter.Demands]
            : [Parameter.Precision, Parameter.MaxDemands];
        return Bind(Keys.Run.Where(key => !idle.Contains(key.Parameter)), null, @case);
    }

    private Binding<T>[] Bind<T>(IEnumerable<Key<T>> keys, Layer? variant, Layer? @case)
    {
        List<Binding<T>> bindings = [];
        foreach (Key<T> key in keys)
        {
            if ((variant?[key.Parameter] ?? @case?[key.Parameter] ?? _root[key.Parameter]) is { } setting)
            {
                bindings.Add(new Binding<T>(key, setting));
            }
            else if (key.IsRequired)
            {
                throw (@case ?? _root).Table.Error($"{key.Parameter.Name} is missing");
            }
        }

        return [.. bindings];
    }

    private void NoteUse(CaseRecipe recipe, List<VariantRecipe> variants)
    {
        foreach (WrittenSetting setting in recipe.Settings)
        {
            _usage.Use(setting.Source);
        }

        // One target is still a yardstick for given levels, but an axis of them would repeat the same run.
        HashSet<WrittenSetting> aimedAt = [.. variants
            .Where(variant => variant.Blank.LevelMethod != LevelMethod.Given && variant.Written.TargetsFrom is null)
            .SelectMany(variant => variant.Items.Settings)];
        if (recipe.Axes.All.Except(aimedAt).FirstOrDefault(axis => axis.Parameter == Parameter.TargetFillRate)
            is { } idle)
        {
            throw idle.Source.Error(
                $"an axis of {idle.Label} has no effect where levels are given or targets are taken from a variant");
        }
    }
}
