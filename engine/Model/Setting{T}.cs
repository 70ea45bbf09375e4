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

    /// <summary>Its value, or null if it is not set.</summary>
    public double? Get(T owner) => _get(owner);

    /// <summary>A copy with this value. Null clears the setting, unless it is one that always has a value.</summary>
    public T Set(T owner, double? value) => _set(owner, value);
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
