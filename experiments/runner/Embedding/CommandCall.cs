using System.Text.Json.Nodes;
using FullTruckload.Runner.Commands;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>
/// Runs a command whose argument and options come as JSON. They become a command line, so they are checked as ftl's
/// are. Each is a list of values, and a value is a text, a table or a definition.
/// </summary>
internal sealed class CommandCall : IDisposable
{
    private readonly Dictionary<string, Table> _tables = [];
    private readonly DefinitionFolder _definitions = new();
    private readonly StringWriter _printed = new();

    /// <summary>What a command that has no table to give said as it went, such as a dry run's estimate.</summary>
    public string Printed => _printed.ToString();

    public Answer Run(JsonObject request, Job job)
    {
        Type type = Cli.Find((string)request["command"]!)!;
        Workbench BenchWith(string[] plugins) => new(job.Tell)
        {
            Output = type.IsSubclassOf(typeof(PrintingCommand)) ? null : _printed,
            Progress = job,
            Plugins = plugins,
            Cancellation = job.Cancellation,
        };

        (Workbench bench, Syntax syntax, ScannedLine line) =
            Cli.Scan(type, known => WordsOf(request, known), BenchWith);
        Command command = line.WantsHelp ? throw syntax.Error("help is no option here") : Cli.Bind(line, syntax);
        command.Tables = _tables;
        if (!_definitions.IsEmpty && command.Given.Contains("--slurm"))
        {
            throw new InputException("--slurm", "its jobs need the definition in a file");
        }

        try
        {
            return command.Run(bench);
        }
        catch (InputException error) when (_definitions.Reworded(error) is { } reworded)
        {
            throw reworded;
        }
    }

    public void Dispose()
    {
        _definitions.Dispose();
        _printed.Dispose();
    }

    private string[] WordsOf(JsonObject request, Syntax syntax)
    {
        List<string> words = [];
        foreach ((string keyword, JsonNode? given) in request["options"]!.AsObject())
        {
            string name = "--" + keyword.TrimEnd('_').Replace('_', '-');
            OptionInfo? option = syntax.Find(name);
            string[] values = [.. given!.AsArray().Select(value => WordOf(value!, name, option?.TakesTable ?? true))];
            words.AddRange(option is { MayRepeat: true }
                ? values.Select(value => $"{name}={value}")
                : [$"{name}={string.Join(',', values)}"]);
        }

        string ArgumentOf(JsonNode? value) =>
            value is JsonObject holder && holder["definition"] is JsonObject own && syntax.Type == typeof(RunCommand)
                ? _definitions.Add(own)
                : WordOf(value!, syntax.Argument.MetaName, syntax.TakesTable);
        return [.. words, "--", .. request["arguments"]!.AsArray().Select(ArgumentOf)];
    }

    private string WordOf(JsonNode value, string place, bool takesTable)
    {
        if (value is not JsonObject holder)
        {
            return (string)value!;
        }

        Table table = takesTable && holder.ContainsKey("columns")
            ? TableJson.Read(holder)
            : throw new InputException(place, $"it takes no {(holder.ContainsKey("columns") ? "table" : "dict")}");
        _tables[table.Name] = table;
        return table.Name;
    }
}
