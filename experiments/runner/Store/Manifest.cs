using System.IO.Hashing;
using System.Text;

namespace FullTruckload.Runner.Store;

/// <summary>The files that ftl put in a result folder. No others are ever removed from it.</summary>
/// <param name="State">The fingerprint of the experiment whose whole results they are, or one of the constants.</param>
/// <param name="Files">The hash of each file, by its path within the folder.</param>
internal sealed record Manifest(string State, IReadOnlyDictionary<string, string> Files)
{
    /// <summary>The results leave out points that failed.</summary>
    public const string Incomplete = "incomplete";

    /// <summary>Files were being replaced, or there is no manifest.</summary>
    public const string Unknown = "unknown";

    public static Manifest Read(string path)
    {
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        var files = new Dictionary<string, string>();
        foreach (string[] fields in lines.Skip(1).Select(line => line.Split(' ', 2)))
        {
            if (fields is [string hash, string file] && IsWithinFolder(file))
            {
                files[file] = hash;
            }
        }

        return new Manifest(lines.FirstOrDefault() ?? Unknown, files);
    }

    public static string HashOf(string path)
    {
        var hash = new XxHash128();
        using FileStream stream = File.OpenRead(path);
        hash.Append(stream);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public void Write(string path)
    {
        IEnumerable<string> files = Files.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => $"{file.Value} {file.Key}\n");
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes($"{State}\n{string.Concat(files)}")));
    }

    private static bool IsWithinFolder(string file) =>
        !Path.IsPathRooted(file) && !file.Contains('\0') && file.Split('/', '\\').All(part => part is not ("" or ".."));
}
