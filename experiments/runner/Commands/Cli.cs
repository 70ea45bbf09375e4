using System.CommandLine;
using System.CommandLine.Help;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>What a command runs with.</summary>
internal sealed record Session(Terminal Terminal, CancellationToken Cancellation);

/// <summary>A command of ftl.</summary>
internal abstract class FtlCommand(string name, string description) : Command(name, description)
{
    /// <summary>Returns false after reporting a failure that did not stop the command.</summary>
    /// <exception cref="InputException">Bad input or usage.</exception>
    public abstract bool Run(ParseResult parsed, Session session);
}

/// <summary>
/// Parses the command line, runs the command, and turns whatever goes wrong into a message and an exit code.
/// </summary>
internal static class Cli
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            bool succeeded = Dispatch(args, new Session(terminal, cancellation));
            terminal.Output.Flush();
            return succeeded ? Success : Failure;
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message);
            return BadInput;
        }
        catch (Exception error)
        {
            terminal.Fail(error switch
            {
                OperationCanceledException => "interrupted",
                IOException or UnauthorizedAccessException => error.Message,
                OutOfMemoryException => "out of memory; fewer --threads need less",
                _ => $"a fault in ftl itself: {error.GetType().Name} in {error.TargetSite?.Name}: {error.Message}",
            });
            return Failure;
        }
    }

    private static RootCommand Root()
    {
        var root = new RootCommand("Plans and simulates inventory that is replenished in full truckloads.")
        {
            new RunCommand(),
            new ReportCommand(),
            new StatusCommand(),
            new FitCommand(),
            new PlanCommand(),
            new SimulateCommand(),
            new LoadCommand(),
            new ReplayCommand(),
            new InitCommand(),
        };
        root.Directives.Clear();
        return root;
    }

    private static bool Dispatch(IReadOnlyList<string> args, Session session)
    {
        args = args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;

        // With no replacer, a path that starts with @ is a path.
        RootCommand root = Root();
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Command command = parsed.CommandResult.Command;
        if (parsed.Action is HelpAction || (command is RootCommand && parsed.Errors.Count == 0))
        {
            return parsed.Invoke(new InvocationConfiguration { Output = session.Terminal.Output }) == Success;
        }

        var usage = new Location(command is RootCommand ? "ftl" : $"ftl {command.Name}");
        if (command is not FtlCommand chosen)
        {
            throw new InputException(
                usage, Spelling.Unknown("command", args[0], [.. command.Subcommands.Select(each => each.Name)]));
        }

        RefuseUnknownOptions(args, root, command, usage);
        return parsed.Errors is [var first, ..]
            ? throw new InputException(usage, $"{first.Message} See {usage} --help.")
            : chosen.Run(parsed, session);
    }

    /// <summary>The parser would take a misspelt option for a path.</summary>
    private static void RefuseUnknownOptions(IEnumerable<string> args, Command root, Command command, Location usage)
    {
        static string[] OptionsOf(Command command) => [.. command.Options.Select(option => option.Name)];

        string? unknown = args.TakeWhile(arg => arg != "--")
            .Where(arg => arg.StartsWith("--", StringComparison.Ordinal))
            .Select(arg => arg.Split('=', ':')[0])
            .Except(OptionsOf(command))
            .FirstOrDefault();
        if (unknown is not null)
        {
            string[] owners =
                [.. from other in root.Subcommands where OptionsOf(other).Contains(unknown) select other.Name];
            throw new InputException(usage, owners.Length > 0
                ? $"{unknown} is an option of {string.Join(", ", owners)} only"
                : Spelling.Unknown("option", unknown, OptionsOf(command)));
        }
    }
}
