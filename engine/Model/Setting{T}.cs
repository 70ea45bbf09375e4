using System.Runtime.CompilerServices;

namespace FullTruckload.Sim;

/// <summary>A setting of an <see cref="Item"/>, a <see cref="Scenario"/> or <see cref="RunOptions"/>.</summary>
public class Setting<T> : Setting
{
    private readonly Func<T, double?> _get;
    private readonly Func<T, double?, T> _set;

    internal Setting(
        string name, string description, double minimum, double maximum, Func<T, double?> get, Func<T, double?, T> set)
        : base(name, description, minimum, maximum) => (_get, _set) = (get, set);

    /// <summary>Where <see cref="Get"/> falls back on a default, this gets the value without it.</summary>
    internal Func<T, double?>? GetGiven { get; init; }

    /// <summary>Its value, or null if it is not set or <see cref="Setting.IsText"/>.</summary>
    public double? Get(T owner) => _get(owner);

    /// <summary>A copy with this value. Null clears the setting, unless it is one that always has a value.</summary>
    public T Set(T owner, double? value) => _set(owner, value);

    /// <summary>The value of a setting that <see cref="Setting.IsText"/>, or null if it is not set or is not.</summary>
    public virtual string? GetText(T owner) => null;

    /// <summary>A copy with the value that a text gives, for a setting that <see cref="Setting.IsText"/>.</summary>
    /// <exception cref="ArgumentException">The text is no such value. The message says why.</exception>
    public virtual T SetText(T owner, string text) => throw new ArgumentException($"{Name} is not given as text");

    internal bool IsGiven(T owner) => (GetGiven ?? _get)(owner) is not null;
}

/// <summary>A setting whose value has a type of its own, which is parsed from text and written by ToString.</summary>
internal sealed class TextSetting<T, TValue> : Setting<T>
    where TValue : class
{
    private readonly Func<string, TValue> _parse;
    private readonly Func<T, TValue?> _get;
    private readonly Func<T, TValue?, T> _set;

    public TextSetting(
        string name, string description, Func<string, TValue> parse, Func<T, TValue?> get, Func<T, TValue?, T> set)
        : base(name, description, 0, 0, _ => null, (owner, _) => set(owner, null))
    {
        (_parse, _get, _set) = (parse, get, set);
        IsText = true;
    }

    public override string? GetText(T owner) => _get(owner)?.ToString();

    public override T SetText(T owner, string text) => _set(owner, _parse(text));
}

/// <summary>A setting that is on or off. Off counts as not set.</summary>
internal sealed class SwitchSetting<T> : Setting<T>
{
    public SwitchSetting(string name, string description, Func<T, bool> get, Func<T, bool, T> set)
        : base(name, description, 0, 1, owner => get(owner) ? 1 : null, (owner, value) => set(owner, value == 1))
    {
        Words = ["false", "true"];
        IsWhole = IsSwitch = true;
    }
}

/// <summary>
/// A choice among the members of an enumeration, whose names give its words. The first counts as not set.
/// </summary>
internal sealed class ChoiceSetting<T, TChoice> : Setting<T>
    where TChoice : struct, Enum
{
    public ChoiceSetting(string name, string description, Func<T, TChoice> get, Func<T, TChoice, T> set)
        : base(
            name,
            description,
            0,
            Enum.GetNames<TChoice>().Length - 1,
            owner => Unsafe.BitCast<TChoice, int>(get(owner)) is not 0 and int place ? place : null,
            (owner, place) => set(owner, Unsafe.BitCast<int, TChoice>((int)(place ?? 0))))
    {
        Words = Array.ConvertAll(Enum.GetNames<TChoice>(), WordOf);
        IsWhole = true;
    }

    /// <summary>TwoMoment becomes two-moment.</summary>
    private static string WordOf(string member) =>
        string.Concat(member.Select((letter, i) => i > 0 && char.IsUpper(letter) ? $"-{letter}" : $"{letter}"))
            .ToLowerInvariant();
}

/// <summary>
/// A choice of weekdays. Each choice has a word, such as "Mon Thu", at the place of its flags. None counts as not set.
/// </summary>
internal sealed class WeekdaysSetting<T> : Setting<T>
{
    public WeekdaysSetting(string name, string description, Func<T, Weekdays> get, Func<T, Weekdays, T> set)
        : base(
            name,
            description,
            0,
            (int)Weekdays.All,
            owner => get(owner) is not Weekdays.None and var days ? (int)days : null,
            (owner, flags) => set(owner, (Weekdays)(flags ?? 0)))
    {
        string[] names = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
        string WordOf(int flags) => string.Join(' ', names.Where((_, day) => (flags >> day & 1) == 1));
        Words = ["any", .. Enumerable.Range(1, (int)Weekdays.All).Select(WordOf)];
        IsWhole = true;
    }
}
