using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Turns the files and folders that the user names into files.</summary>
internal static class OrderPaths
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".xlsx", ".parquet"];

    /// <summary>The files, by name.</summary>
    /// <exception cref="InputException">A folder has none, or one is named twice.</exception>
    public static string[] Expand(IReadOnlyList<string> paths, Action<string> warn)
    {
        string[] files =
        [
            .. paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path, warn) : [path])
                .OrderBy(Path.GetFileName, StringComparer.Ordinal)
                .ThenBy(path => path, StringComparer.Ordinal),
        ];
        HashSet<string> seen = [];
        return files.FirstOrDefault(file => File.Exists(file) && !seen.Add(Path.GetFullPath(file))) is { } repeated
            ? throw new InputException(new Location(repeated), "the file is named twice, and would count twice")
            : files;
    }

    private static string[] FilesIn(string folder, Action<string> warn)
    {
        // Hidden files, a spreadsheet's lock files and markers such as _SUCCESS are no one's data.
        ILookup<bool, string> entries = Directory.EnumerateFileSystemEntries(folder)
            .Where(path => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..] or "_SUCCESS"))
            .Order(StringComparer.Ordinal)
            .ToLookup(IsTable);
        if (!entries[true].Any())
        {
            throw new InputException(
                new Location(folder), $"the folder has no file of order lines ({string.Join(", ", Extensions)})");
        }

        if (entries[false].Any())
        {
            warn($"{folder}: skipped {TableHeader.List(entries[false].Select(path => Path.GetFileName(path)))}; "
                + $"of a folder, only {string.Join(", ", Extensions)} files that are not empty are read");
        }

        return [.. entries[true]];
    }

    private static bool IsTable(string path) =>
        Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        && new FileInfo(path) is { Exists: true, Length: > 0 };
}
