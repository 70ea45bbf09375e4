namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Policies and level methods as users write them.</summary>
internal static class Names
{
    public static IReadOnlyList<string> Policies { get; } = [.. Policy.BuiltIn.Select(policy => policy.Name)];

    public static IReadOnlyList<string> LevelMethods { get; } = [.. Enum.GetValues<LevelMethod>().Select(Of)];

    public static string Of(LevelMethod method) => method switch
    {
        LevelMethod.Given => "given",
        LevelMethod.Approximation => "approximation",
        _ => "calibrated",
    };

    public static Policy ParsePolicy(string name, Location location) =>
        Policy.BuiltIn[IndexOf("policy", name, Policies, location)];

    public static LevelMethod ParseLevelMethod(string name, Location location) =>
        (LevelMethod)IndexOf("level_method", name, LevelMethods, location);

    private static int IndexOf(string kind, string name, IReadOnlyList<string> known, Location location)
    {
        for (int i = 0; i < known.Count; i++)
        {
            if (known[i].Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        throw new InputException(location, Spelling.Unknown(kind, name, known));
    }
}
