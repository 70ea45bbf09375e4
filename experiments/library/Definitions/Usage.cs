using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Finds a key that takes effect nowhere. Its author expects results that they would not get.</summary>
/// <param name="sections">The keys that the definition may have.</param>
internal sealed class Usage(Sections sections)
{
    /// <summary>Keys that describe, rather than set.</summary>
    private static readonly string[] Exempt =
        [Keys.Title, Keys.Description, Keys.Name, Keys.Cases, Keys.Trace, .. Keys.OfReport];

    private readonly HashSet<TomlValue> _unused = new(ReferenceEqualityComparer.Instance);

    public Sections Sections => sections;

    public void Offer(TomlValue value)
    {
        if (!Exempt.Contains(value.Key))
        {
            _unused.Add(value);
        }
    }

    public TomlValue? Use(TomlValue? value)
    {
        if (value is not null)
        {
            _unused.Remove(value);
        }

        return value;
    }

    public void RejectUnused()
    {
        if (_unused.MinBy(value => value.Order) is { } unused)
        {
            throw unused.Error($"{unused.Key} has no effect: {Reason(unused.Key)}");
        }
    }

    private string Reason(string key) => key switch
    {
        Keys.DecimalMark => "no items table is read with it",
        _ when key == Setting.Precision.Name || key == Setting.RelativePrecision.Name =>
            "it sets the run length only where demands is not given",
        _ when key == Setting.MaxDemands.Name => "it applies only where precision sets the run length",
        _ when key == Setting.Level.Name => "it is overridden, or level_method is not \"given\", wherever it applies",
        _ when sections.OfCase.Numbers.FirstOrDefault(each => each.IsOfPolicy && each.Name == key) is { } setting =>
            "it is overridden, or the policy is none of "
                + $"{string.Join(", ", sections.Policies.All.Where(policy => policy.Uses(setting)))}",
        _ when sections.OfCase.Find(key)?.Method is { } method =>
            $"it is overridden, or level_method is not \"{LevelMethods.NameOf(method)}\", wherever it applies",
        _ when key == Keys.Count.Name => "every group or case has its own, or the items come from a table",
        _ when sections.OfGroupChange.Find(key) is not null =>
            "every item has its own from a group, table, case or variant; to override a group or table, use a case",
        _ => "every case or variant that it applies to sets its own",
    };
}
