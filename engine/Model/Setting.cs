using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim;

/// <summary>What a setting changes. Work can be shared between scenarios that differ only in later ones.</summary>
public enum SettingEffect
{
    /// <summary>The demands that are drawn.</summary>
    Demand,

    /// <summary>When trucks leave and arrive, and what is on them.</summary>
    Trucks,

    /// <summary>The levels, which shift stock and change no truck.</summary>
    Levels,

    /// <summary>Only the price that is put on a run.</summary>
    Costs,
}

/// <summary>
/// A setting: its name as key, column and option, what it means, and the values that it may take. A choice among
/// <see cref="Words"/> has the word's place as its value.
/// </summary>
/// <param name="name">Lower-case words joined by underscores.</param>
/// <param name="description">What it means, as help shows it.</param>
/// <param name="minimum">The least value.</param>
/// <param name="maximum">The greatest value.</param>
public partial class Setting(string name, string description, double minimum, double maximum)
{
    internal const double Year = 365;

    // These bounds lie far outside real use. They keep every product of settings finite.
    private const double Tiny = 1e-12;
    private const double Huge = 1e15;

    /// <summary>As definitions, tables and results spell it.</summary>
    public string Name => name;

    /// <summary>Its name in results, which differs where a measure has its <see cref="Name"/>.</summary>
    public string ColumnName { get => field ?? name; internal init; }

    /// <summary>The words that it takes, the default first; none if it is a number.</summary>
    public IReadOnlyList<string> Words { get; private protected init; } = [];

    /// <summary>Whether its words are false and true.</summary>
    public bool IsSwitch { get; private protected init; }

    /// <summary>Whether its value is neither a number nor a word, and is read and written only as text.</summary>
    public bool IsText { get; private protected init; }

    /// <summary>Whether results have its column only where it is set.</summary>
    public bool IsExtra { get; internal init; }

    /// <summary>What it means, as help shows it.</summary>
    public string Description => description;

    /// <summary>Its name on an axis or above a column of a report.</summary>
    public string Label { get => field ?? name; internal init; }

    /// <summary>The least value.</summary>
    public double Minimum => minimum;

    /// <summary>The greatest value.</summary>
    public double Maximum => maximum;

    /// <summary>Whether only whole numbers are allowed.</summary>
    public bool IsWhole { get; init; }

    /// <summary>
    /// Whether every item with demand must have it; or a scenario, unless its policy or items do without.
    /// </summary>
    public bool IsRequired { get; internal init; }

    /// <summary>Whether it belongs to some policies only: those that have it among their settings.</summary>
    public bool IsOfPolicy { get; internal init; }

    /// <summary>The way of finding levels that it belongs to, if it does not belong to all.</summary>
    public LevelMethod? Method { get; internal init; }

    /// <summary>Whether levels that follow demand take it too.</summary>
    internal bool AlsoFollows { get; init; }

    /// <summary>What it changes.</summary>
    public SettingEffect Effect { get; internal init; }

    /// <summary>What holds where it is not set, in words, if help should say so.</summary>
    public string? DefaultText { get; internal init; }

    /// <summary>The setting by which an item has a value of its own in place of this one, if there is one.</summary>
    public Setting<Item>? PerItem => StandIns.OfType<Setting<Item>>().FirstOrDefault();

    /// <summary>
    /// The settings that can be given in its place. They are asked for late, as they are declared apart.
    /// </summary>
    internal Func<Setting[]>? Or { get; init; }

    internal Setting[] StandIns => Or?.Invoke() ?? [];

    /// <summary>Whether the bounds themselves are excluded.</summary>
    internal bool IsOpen { get; init; }

    /// <summary>Whether 0 is allowed although it lies below the minimum.</summary>
    internal bool MayBeZero { get; init; }

    /// <summary>
    /// A setting for a policy of your own. Give it to <c>Policy.Create</c>; the rule can then get it.
    /// </summary>
    /// <param name="name">Lower-case words joined by underscores.</param>
    /// <param name="description">What it means, as help shows it.</param>
    /// <param name="minimum">The least value.</param>
    /// <param name="maximum">The greatest value.</param>
    /// <param name="byDefault">Its value where none is given. Without one, the policy needs the setting.</param>
    public static Setting<Scenario> ForPolicy(
        string name, string description, double minimum, double maximum, double? byDefault = null) => Own<Scenario>(
        name, description, minimum, maximum, byDefault,
        scenario => scenario.PolicyValues,
        (scenario, own) => scenario.Policy.Uses(own),
        (scenario, own, value) => scenario with { PolicyValues = scenario.PolicyValues.With(own, value) });

    /// <summary>
    /// A setting for a policy of your own, of which each item has its own value. List it in
    /// <see cref="PolicyOptions.ItemSettings"/>; the rule can then get it from each item.
    /// </summary>
    /// <inheritdoc cref="ForPolicy" path="/param"/>
    public static Setting<Item> ForPolicyItem(
        string name, string description, double minimum, double maximum, double? byDefault = null) => Own<Item>(
        name, description, minimum, maximum, byDefault,
        item => item.PolicyValues,
        (_, _) => true,
        (item, own, value) => item with { PolicyValues = item.PolicyValues.With(own, value) });

    /// <summary>Whether it has any effect under a policy and a way of finding levels.</summary>
    public bool AppliesTo(Policy policy, LevelMethod method) =>
        policy.Uses(this) && ((Method ?? method) == method || (AlsoFollows && method == LevelMethod.Following));

    /// <summary>Says what is wrong with a value, or returns null if nothing is.</summary>
    public string? Fault(double value)
    {
        string? rule = value switch
        {
            _ when !double.IsFinite(value) => "be a finite number",
            0 when MayBeZero => null,
            _ when IsOpen && (value <= minimum || value >= maximum) =>
                $"be above {Wording.Number(minimum)} and below {Wording.Number(maximum)}",
            < 0 when minimum == 0 || MayBeZero => "be 0 or more",
            <= 0 when minimum == Tiny => "be above 0",
            _ when value < minimum => $"be at least {Wording.Number(minimum)}",
            _ when value > maximum => $"be at most {Wording.Number(maximum)}",
            _ when IsWhole && !double.IsInteger(value) => "be a whole number",
            _ => null,
        };
        return rule is null ? null : FormattableString.Invariant($"{name} must {rule}, not {value}");
    }

    /// <summary>A valid value as people write it.</summary>
    public string Text(double value) => Words.Count > 0 ? Words[(int)value] : Wording.Number(value);

    /// <inheritdoc/>
    public override string ToString() => name;

    private static Setting<T> Own<T>(
        string name,
        string description,
        double minimum,
        double maximum,
        double? byDefault,
        Func<T, PolicyValues> valuesOf,
        Func<T, Setting, bool> takesDefault,
        Func<T, Setting, double?, T> set)
    {
        static bool IsOfName(char letter) => char.IsAsciiLetterLower(letter) || letter is (>= '0' and <= '9') or '_';

        ArgumentNullException.ThrowIfNull(description);
        if (name is not [>= 'a' and <= 'z', ..] || !name.All(IsOfName))
        {
            throw new ArgumentException($"'{name}' is not lower-case words joined by underscores.", nameof(name));
        }

        Setting<T>? own = null;
        double? Get(T owner) => valuesOf(owner)[own!] ?? (takesDefault(owner, own!) ? byDefault : null);
        own = new(name, description, minimum, maximum, Get, (owner, value) => set(owner, own!, value))
        {
            GetGiven = owner => valuesOf(owner)[own!],
            IsOfPolicy = true,
            Effect = SettingEffect.Trucks,
            DefaultText = byDefault is { } known ? Wording.Number(known) : null,
        };
        return own.Fault(byDefault ?? Math.Clamp(0, minimum, maximum)) is { } fault
            ? throw new ArgumentException(fault, nameof(byDefault))
            : own;
    }
}
