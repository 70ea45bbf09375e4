namespace FullTruckload.Sim.Model;

internal static class SettingLists
{
    /// <summary>A copy without the settings that change no demand and no truck.</summary>
    public static T ClearLevelsAndCosts<T>(this IReadOnlyList<Setting<T>> settings, T owner)
    {
        for (int i = 0; i < settings.Count; i++)
        {
            if (settings[i].Effect > SettingEffect.Trucks && settings[i].Get(owner) is not null)
            {
                owner = settings[i].Set(owner, null);
            }
        }

        return owner;
    }
}
