using System.Text;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Reports;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>An index as it was made, and the path of its page: null if both files are someone else's.</summary>
internal sealed record WrittenIndex(IndexPage Page, string? Path);

/// <summary>
/// The files index.html and index.md of a folder of results, which are made from its summaries alone.
/// </summary>
internal sealed class ResultIndex(string folder, RunContext context)
{
    /// <summary>A comment in both formats. A file without it is never replaced or removed.</summary>
    private static readonly byte[] Signature =
        Encoding.UTF8.GetBytes("<!-- ftl made this index from the results beside it, and will replace it. -->");

    private static readonly (string Name, Func<Document, string> Write)[] Formats =
        [("index.html", HtmlPage.Write), ("index.md", MarkdownPage.Write)];

    public bool Exists => Paths.Any(IsOurs);

    private IEnumerable<string> Paths => Formats.Select(format => Path.Combine(folder, format.Name));

    /// <summary>For the time that the results change, so that a run which is stopped leaves no stale index.</summary>
    public void Remove() => Array.ForEach([.. Paths.Where(IsOurs)], SharedFile.Delete);

    /// <summary>Covers every experiment in the folder, whichever run it came from.</summary>
    public WrittenIndex Write()
    {
        IndexPage page = Read();
        Document document = page.ToDocument();
        string? first = null;
        foreach (var (path, format) in Paths.Zip(Formats))
        {
            if (Path.Exists(path) && !IsOurs(path))
            {
                context.Warn($"{path} is not from ftl and was kept; move it to get the index");
                continue;
            }

            byte[] content = [.. Encoding.UTF8.GetBytes(format.Write(document) + '\n'), .. Signature, (byte)'\n'];
            AtomicFile.Write(path, stream => stream.Write(content));
            first ??= path;
        }

        return new(page, first);
    }

    private static bool IsOurs(string path) => SharedFile.ReadOrEmpty(path).AsSpan().IndexOf(Signature) >= 0;

    private IndexPage Read()
    {
        List<IndexSection> sections = [];
        List<string> missing = [];
        foreach (ResultFolder result in ResultFolder.Within(folder))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            string name = Path.GetFileName(result.Path);
            try
            {
                using var summary = new SummaryFile(result.Path);
                sections.Add(new(name, new Evidence(summary)));
            }
            catch (InputException)
            {
                // One unfinished or damaged neighbour must not keep the others from their index, which names it.
                missing.Add(name);
            }
        }

        return new(sections, missing);
    }
}
