namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Level methods as users write them.</summary>
internal static class LevelMethods
{
    public static IReadOnlyList<string> Names { get; } = Spelling.NamesOf<LevelMethod>();

    public static string NameOf(LevelMethod method) => Names[(int)method];

    public static LevelMethod Parse(string name, Location location) =>
        (LevelMethod)Spelling.IndexOf("level_method", name, Names, location);
}
