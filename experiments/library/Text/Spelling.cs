namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The members of an enum as users write them.</summary>
    public static string[] NamesOf<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];

    /// <summary>The place of a name among the known ones, whatever its case.</summary>
    /// <exception cref="InputException">It is none of them.</exception>
    public static int IndexOf(
        string kind, string name, IReadOnlyList<string> known, Location location, string hint = "") =>
        known.ToList().FindIndex(each => each.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var i
            ? i
            : throw new InputException(location, Unknown(kind, name, known, hint));

    /// <summary>The message for a name that is not one of <paramref name="known"/>.</summary>
    /// <param name="kind">What the name should have been, such as "key" or "policy".</param>
    /// <param name="name">What the user wrote.</param>
    /// <param name="known">The names that would have been right.</param>
    /// <param name="hint">Ends the message where none of them is near.</param>
    public static string Unknown(string kind, string name, IReadOnlyCollection<string> known, string hint = "") =>
        Nearest(name, known) is { } nearest
            ? $"unknown {kind} '{name}'; did you mean '{nearest}'?"
            : $"unknown {kind} '{name}'; expected one of: {string.Join(", ", known)}{hint}";

    /// <summary>The known name a few slips away, if there is one.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        int allowed = Math.Clamp(name.Length / 3, 1, 4);
        return known
            .Where(candidate => Math.Abs(candidate.Length - name.Length) <= allowed)
            .Select(candidate => (Name: candidate, Slips: Slips(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Slips <= allowed)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>Edit distance, with a swap of neighbours counted as one slip.</summary>
    private static int Slips(string from, string to)
    {
        int[,] cost = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int replace = cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(replace, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
