using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Runner.Commands;

/// <summary>
/// Parses the command line, runs the command, and turns whatever goes wrong into a message and an exit code.
/// </summary>
internal static class Cli
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    private const string PluginOption = "--" + IPluginOption.Name;

    private static readonly Type[] Commands =
    [
        typeof(RunCommand), typeof(ReportCommand), typeof(StatusCommand), typeof(FitCommand), typeof(PlanCommand),
        typeof(SimulateCommand), typeof(LoadCommand), typeof(ReplayCommand), typeof(FollowCommand),
        typeof(OrderCommand), typeof(BacktestCommand), typeof(InitCommand),
    ];

    public static IEnumerable<Syntax> All => Commands.Select(type => new Syntax(type, new Workbench(_ => { })));

    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            string[] words = args is [] or ["help", ..] ? ["--help", .. args.Skip(1)] : [.. args];
            bool succeeded = Dispatch(words, terminal, cancellation);
            terminal.Output.Flush();
            return succeeded ? Success : Failure;
        }
        catch (InputException error)
        {
            terminal.Tell(new Message(MessageKind.Error, error.Message));
            return BadInput;
        }
        catch (Exception error)
        {
            bool usesPlugins = args.Any(arg => ScannedLine.NameIn(arg) == PluginOption);
            terminal.Tell(new Message(MessageKind.Error, CauseOf(error, usesPlugins)));
            return Failure;
        }
    }

    public static Type? Find(string? name) => Array.Find(Commands, each => Syntax.VerbOf(each).Name == name);

    /// <summary>Scans a command's words, with a workbench that has the plug-ins that they name.</summary>
    public static (Workbench Bench, Syntax Syntax, ScannedLine Line) Scan(
        Type type, Func<Syntax, string[]> wordsFor, Func<string[], Workbench> benchWith)
    {
        Workbench bench = benchWith([]);
        var syntax = new Syntax(type, bench);
        string[] words = wordsFor(syntax);
        var line = new ScannedLine(syntax, words);
        if (syntax.Find(PluginOption) is not null && line.ValuesOf(PluginOption) is [_, ..] plugins)
        {
            // Their settings are options too, so the words are scanned again.
            bench = benchWith(plugins);
            syntax = new Syntax(type, bench);
            line = new ScannedLine(syntax, words);
        }

        return (bench, syntax, line);
    }

    public static Command Bind(ScannedLine line, Syntax syntax) =>
        line.UnknownOption is { } unknown ? throw Unknown(unknown, syntax) : line.Bind();

    /// <summary>The message for a failure that is not bad input.</summary>
    public static string CauseOf(Exception error, bool usesPlugins) => error switch
    {
        OperationCanceledException => "interrupted",
        IOException or UnauthorizedAccessException => error.Message,
        OutOfMemoryException => "out of memory; fewer --threads need less",
        _ => $"a fault in {(usesPlugins ? "a plug-in or ftl" : "ftl itself")}: "
            + $"{error.GetType().Name} in {error.TargetSite?.Name}: {error.Message}",
    };

    private static bool Dispatch(string[] words, Terminal terminal, CancellationToken cancellation)
    {
        // Only a request for help may stand before the command.
        string? name = words.FirstOrDefault(word => !ScannedLine.IsHelp(word));
        if (Find(name) is not { } type)
        {
            AnswerWithoutCommand(words, terminal);
            return true;
        }

        string[] rest = [.. words.Where((_, index) => index != Array.IndexOf(words, name))];
        (Workbench bench, Syntax syntax, ScannedLine line) =
            Scan(type, _ => rest, plugins => WorkbenchOn(terminal, plugins, cancellation));
        if (line.WantsHelp)
        {
            new Help(terminal).Of(syntax);
            return true;
        }

        return Bind(line, syntax).Run(bench).Succeeded;
    }

    private static Workbench WorkbenchOn(Terminal terminal, string[] plugins, CancellationToken cancellation) =>
        new(terminal.Tell)
        {
            Output = terminal.Output,
            TerminalWidth = terminal.OutputWidth,
            Progress = terminal,
            Plugins = plugins,
            Cancellation = cancellation,
        };

    private static void AnswerWithoutCommand(string[] words, Terminal terminal)
    {
        string[] names = [.. Commands.Select(type => Syntax.VerbOf(type).Name)];
        if (words.Any(ScannedLine.IsHelp))
        {
            new Help(terminal).OfAll(All);
        }
        else if (words.Any(word => ScannedLine.NameIn(word) == "--version") && !words.Any(names.Contains))
        {
            terminal.Print(Engine.Version);
        }
        else
        {
            throw InputException.UnknownWord("ftl", "command", words[0], names);
        }
    }

    private static InputException Unknown(string option, Syntax syntax)
    {
        string[] owners = [.. from other in All where other.Find(option) is not null select other.Verb.Name];
        string place = $"ftl {syntax.Verb.Name}";
        return owners.Length > 0
            ? new InputException(place, $"{option} is an option of {string.Join(", ", owners)} only")
            : InputException.UnknownWord(place, "option", option, [.. syntax.Options.Select(each => each.Name)]);
    }
}
