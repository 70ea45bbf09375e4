using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Finds the definitions that paths stand for.</summary>
internal static class DefinitionFiles
{
    /// <summary>Each file once, and for a folder the TOML files directly in it, by name.</summary>
    /// <exception cref="InputException">A folder has none, or two would share a result folder.</exception>
    public static List<string> Find(IEnumerable<string> paths)
    {
        List<string> files = [.. paths.SelectMany(Expand).DistinctBy(Path.GetFullPath)];
        var byName = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string file in files)
        {
            string name = Path.GetFileNameWithoutExtension(file);
            if (name.Trim('.', ' ').Length == 0)
            {
                throw new InputException(
                    new Location(file), "the file needs a name, since its results go to a folder of that name");
            }

            if (!byName.TryAdd(name, file))
            {
                throw new InputException(
                    new Location(file),
                    $"its results would go to the same folder as those of {byName[name]}; rename one");
            }
        }

        return files;
    }

    /// <summary>The TOML files directly in a folder, by name. None if there is no such folder.</summary>
    public static string[] In(string folder)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.Exists(folder)
            ? [.. Directory.GetFiles(folder, "*.toml", anyCase).Order(StringComparer.Ordinal)]
            : [];
    }

    private static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
        {
            return path.Length > 0 ? [path] : throw new InputException(new Location("PATH"), "a path is empty");
        }

        return In(path) is [_, ..] files
            ? files
            : throw new InputException(new Location(path), "there is no definition (*.toml) directly in this folder");
    }
}
