namespace FullTruckload.Sim.Model;

/// <summary>The values that an item or a scenario has for the settings that plug-ins declare.</summary>
internal readonly record struct PolicyValues
{
    private readonly (Setting Setting, double Value)[]? _values;

    private PolicyValues((Setting, double)[] values) => _values = values.Length > 0 ? values : null;

    public bool IsEmpty => _values is null;

    /// <summary>Those that have a value.</summary>
    public IEnumerable<Setting> Settings => _values?.Select(each => each.Setting) ?? [];

    public double? this[Setting setting] =>
        Array.Find(_values ?? [], each => each.Setting == setting) is (not null, var value) ? value : null;

    /// <summary>A copy with this value. Null removes the setting.</summary>
    public PolicyValues With(Setting setting, double? value)
    {
        IEnumerable<(Setting, double)> others = (_values ?? []).Where(each => each.Setting != setting);
        return new(value is { } known ? [.. others, (setting, known)] : [.. others]);
    }

    /// <summary>In any order.</summary>
    public bool Equals(PolicyValues other) =>
        _values?.Length == other._values?.Length && _values?.Except(other._values!).Any() != true;

    public override int GetHashCode() => _values?.Sum(each => each.Value).GetHashCode() ?? 0;
}
