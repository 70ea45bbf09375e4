namespace FullTruckload.Sim.Experiments.Text;

/// <summary>
/// Where the user wrote something: a file and, if it has one, a line; or an option such as --capacity.
/// </summary>
internal readonly record struct Location(string Source, long? Line = null)
{
    /// <summary>The option for a setting or key: its name with hyphens.</summary>
    public static Location OfOption(string key) => new("--" + key.Replace('_', '-'));

    public override string ToString() => Line is null ? Source : $"{Source}:{Line}";
}
