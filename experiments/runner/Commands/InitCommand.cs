using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>Writes out the definitions that are built into the tool, so that it needs no checkout.</summary>
[Verb("init", HelpText = "Write the paper's definitions to DIR/paper, and examples to DIR/examples. Replaces no file.")]
internal sealed partial class InitCommand : Command
{
    private const string ResourcePrefix = "init/";
    private const string SchemaName = "definition.schema.json";

    [Value(0, MetaName = "DIR", HelpText = "Where to write them [default: .]")]
    public string? Folder { get; set; }

    public override string Example => "ftl init study";

    public override bool Run(RunContext context, Terminal terminal)
    {
        string folder =
            Folder is "" ? throw new InputException(new Location("DIR"), "the path is empty") : Folder ?? ".";
        (string Path, byte[] Content)[] files =
            [.. Starters().Select(file => (Path.Combine(folder, file.Name), file.Content))];
        Array.ForEach(files, file => CheckFoldersOf(file.Path));

        int written = 0;
        foreach ((string path, byte[] content) in files)
        {
            if (!Path.Exists(path))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                AtomicFile.Write(path, stream => stream.Write(content));
                terminal.Print(path);
                written++;
            }
            else if (!Holds(path, content))
            {
                context.Warn($"{path} differs from the original and was kept; remove it to get the original");
            }
        }

        string first = Path.Combine(folder, "examples", "first-grid.toml");
        context.Note($"Wrote {written} of {files.Length} files. To begin, give {first} to ftl run.");
        return true;
    }

    /// <summary>The built-in files, each with its path within DIR.</summary>
    private static IEnumerable<(string Name, byte[] Content)> Starters()
    {
        Assembly assembly = typeof(InitCommand).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            {
                using Stream stream = assembly.GetManifestResourceStream(resource)!;
                byte[] content = new byte[stream.Length];
                stream.ReadExactly(content);

                string[] parts = resource[ResourcePrefix.Length..].Split('/', '\\');
                bool isDefinition = resource.EndsWith(".toml", StringComparison.Ordinal);
                int depth = parts.Length - 1;
                yield return (Path.Combine(parts), isDefinition ? PointAtSchema(content, depth) : content);
            }
        }
    }

    /// <summary>In a checkout the schema is among the docs. Here it is at the top of DIR.</summary>
    private static byte[] PointAtSchema(byte[] definition, int depth)
    {
        string path = string.Concat(Enumerable.Repeat("../", depth)) + SchemaName;
        return Encoding.UTF8.GetBytes(SchemaPath().Replace(Encoding.UTF8.GetString(definition), path));
    }

    private static void CheckFoldersOf(string file)
    {
        for (string? path = Path.GetDirectoryName(file); path is { Length: > 0 }; path = Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
            {
                throw new InputException(new Location(path), "this is a file, and ftl init needs a folder there");
            }
        }
    }

    private static bool Holds(string path, byte[] content) =>
        new FileInfo(path) is { Exists: true } file
        && file.Length == content.Length
        && SharedFile.ReadOrEmpty(path).SequenceEqual(content);

    [GeneratedRegex(@"(?<=\A#:schema )\S+")]
    private static partial Regex SchemaPath();
}
