using FullTruckload.Runner.Store.Tables;
using FullTruckload.Runner.Store.Work;

namespace FullTruckload.Runner.Store;

/// <summary>
/// One experiment's folder. Its results are made in a hidden staging folder and moved into place once they are whole.
/// The hidden folder also keeps the finished work.
/// </summary>
internal sealed class ResultFolder(string path)
{
    private const string HiddenName = ".ftl";

    /// <summary>All work of the published results, in grid order. It takes the place of the processes' own parts.</summary>
    public const string MergedPart = HiddenName + "/merged" + PartFile.Extension;

    public string Path => path;

    /// <summary>Holds the parts, and all else that is no result.</summary>
    public string Hidden { get; } = System.IO.Path.Combine(path, HiddenName);

    public string RosterPath => InHidden("roster");

    public bool HasResults => File.Exists(SummaryFile.PathIn(path));

    public Manifest Manifest => Manifest.Read(ManifestPath);

    private string ManifestPath => InHidden("manifest");

    private string Staging => InHidden("staging");

    /// <summary>The folder itself if it holds an experiment, or else the folders in it that do.</summary>
    public static IReadOnlyList<ResultFolder> Find(string path)
    {
        static bool IsExperiment(ResultFolder folder) => folder.HasResults || File.Exists(folder.RosterPath);

        var itself = new ResultFolder(path);
        return IsExperiment(itself) ? [itself]
            : !Directory.Exists(path) ? []
            : [.. Directory.GetDirectories(path).Order(StringComparer.Ordinal).Select(each => new ResultFolder(each)).Where(IsExperiment)];
    }

    /// <summary>Whether the results are those of this experiment, with no file changed or missing.</summary>
    public bool Holds(WorkKey fingerprint) =>
        Manifest is var manifest
        && manifest.State == fingerprint.ToString()
        && manifest.Files.All(file => File.Exists(In(file.Key)) && Manifest.HashOf(In(file.Key)) == file.Value);

    /// <summary>Waits for the folder. Shards share it; whoever merges or publishes has it alone.</summary>
    /// <remarks>The operating system holds the lock, so it ends with its process, however that ends.</remarks>
    public IDisposable Lock(bool isShared, Action waiting, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Hidden);
        string file = InHidden("lock");
        for (bool isFirstTry = true; ; isFirstTry = false)
        {
            try
            {
                return isShared
                    ? File.OpenHandle(file, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                    : File.OpenHandle(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeldByAnother(error))
            {
                if (isFirstTry)
                {
                    waiting();
                }

                cancellation.WaitHandle.WaitOne(200);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Has files written in an empty folder, then puts them in place of the earlier ones. Needs the lock.</summary>
    /// <param name="state">What the manifest is to say of the results.</param>
    /// <param name="write">Writes the files in the folder that it is given.</param>
    /// <param name="keep">Which of the earlier files stay although they were not written again.</param>
    public void Publish(string state, Action<string> write, Func<string, bool> keep)
    {
        try
        {
            RemoveStaging();
            Directory.CreateDirectory(System.IO.Path.Combine(Staging, HiddenName));
            write(Staging);
            Dictionary<string, string> written = Directory.GetFiles(Staging, "*", SearchOption.AllDirectories)
                .ToDictionary(file => System.IO.Path.GetRelativePath(Staging, file).Replace('\\', '/'), Manifest.HashOf);
            KeyValuePair<string, string>[] others = [.. Manifest.Files.ExceptBy(written.Keys, file => file.Key)];

            // Should this stop halfway, the next run knows every file that is ours, and that none can be trusted.
            new Manifest(Manifest.Unknown, written.Concat(others).ToDictionary()).Write(ManifestPath);
            foreach (string file in written.Keys)
            {
                AtomicFile.Move(System.IO.Path.Combine(Staging, file), In(file));
            }

            foreach (string file in others.Select(file => file.Key).Where(file => !keep(file) && File.Exists(In(file))))
            {
                File.Delete(In(file));
            }

            new Manifest(state, written.Concat(others.Where(file => keep(file.Key))).ToDictionary()).Write(ManifestPath);
        }
        finally
        {
            RemoveStaging();
        }
    }

    /// <summary>Removes what published results have made needless. Needs the lock.</summary>
    public void Tidy()
    {
        RemoveStaging();
        IEnumerable<string> parts = Journal.PartsIn(Hidden).Where(part => !part.EndsWith(System.IO.Path.GetFileName(MergedPart), StringComparison.Ordinal));
        foreach (string file in parts.Concat(Directory.GetFiles(Hidden, "*" + AtomicFile.TemporaryExtension)))
        {
            File.Delete(file);
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static bool IsHeldByAnother(IOException error) => (error.HResult & 0xFFFF) is 11 or 35 or 32;

    private void RemoveStaging()
    {
        if (Directory.Exists(Staging))
        {
            Directory.Delete(Staging, recursive: true);
        }
    }

    private string In(string file) => System.IO.Path.Combine(path, file);

    private string InHidden(string file) => System.IO.Path.Combine(Hidden, file);
}
