using System.IO.Hashing;
using System.Text;
using FullTruckload.Sim.Experiments.Files;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>The files that ftl put in a result folder. No others are ever removed from it.</summary>
/// <param name="State">The fingerprint of the experiment whose whole results they are, or one of the constants.</param>
/// <param name="Files">The hash of each file, by its path within the folder.</param>
/// <remarks>Stored as text: the state, a line for each file, and the hash of those lines.</remarks>
internal sealed record Manifest(string State, IReadOnlyDictionary<string, string> Files)
{
    /// <summary>The results leave out points that failed.</summary>
    public const string Incomplete = "incomplete";

    /// <summary>Files were being replaced, or the manifest is missing or damaged.</summary>
    public const string Unknown = "unknown";

    public static Manifest Read(string path)
    {
        string text = Encoding.UTF8.GetString(SharedFile.ReadOrEmpty(path));
        string[] lines = text.Split('\n');
        var files = new Dictionary<string, string>();
        foreach (string line in lines.Skip(1))
        {
            if (line.Split(' ', 2) is [string hash, string file] && IsWithinFolder(file))
            {
                files[file] = hash;
            }
        }

        var manifest = new Manifest(lines[0], files);
        return manifest.ToText() == text ? manifest : manifest with { State = Unknown };
    }

    public static string HashOf(string path)
    {
        var hash = new XxHash128();
        using FileStream stream = SharedFile.OpenRead(path);
        hash.Append(new BufferedStream(stream, 1 << 16));
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public void Write(string path) => AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ToText())));

    private static bool IsWithinFolder(string file) =>
        !Path.IsPathRooted(file) && !file.Contains('\0') && file.Split('/', '\\').All(part => part is not ("" or ".."));

    private string ToText()
    {
        IEnumerable<string> files = Files.Keys.Order(StringComparer.Ordinal).Select(file => $"{Files[file]} {file}\n");
        string lines = $"{State}\n{string.Concat(files)}";
        return $"{lines}{Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(lines)))}\n";
    }
}
