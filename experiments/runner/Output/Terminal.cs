using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Output;

/// <summary>Where a command writes: results to standard output, and all else to standard error.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="width">The width of the terminal that shows standard error, or null if it goes to a log.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, int? width = null) : IProgress<WorkProgress>
{
    private const int BarLength = 20;
    private const double FirstLogSeconds = 10;

    private readonly Lock _gate = new();
    private readonly HashSet<string> _warnings = [];
    private int _statusLength;
    private double _nextLogSeconds = FirstLogSeconds;

    public TextWriter Output { get; } = WithLineFeeds(output);

    /// <summary>The width at which help and messages are wrapped, or null if they are not wrapped.</summary>
    public int? Width => width is { } columns ? Math.Min(columns - 1, TextWidth.Screen) : null;

    /// <summary>Whether a person reads the results as they are printed.</summary>
    public bool IsScreen => Output is ScreenWriter;

    public void Print(string line) => Output.Write(SafeText.ForTerminal(line) + '\n');

    public void Print(Document document) =>
        TextPage.Write(document, Output, (IsScreen ? Width : null) ?? TextWidth.Screen);

    /// <summary>A warning is given only once. A log has each message on one line, and a terminal wraps it.</summary>
    public void Tell(Message message)
    {
        lock (_gate)
        {
            if (message.Kind == MessageKind.Warning && !_warnings.Add(message.Text))
            {
                return;
            }

            ShowStatus("");
            Output.Flush();
            IEnumerable<string> lines = TextWidth.Wrap($"{message}", Width ?? int.MaxValue, indent: "  ");
            error.Write(string.Concat(lines.Select(line => line + '\n')));
        }
    }

    /// <summary>Shows a bar on a terminal. A log gets a line after ten seconds, and then ever fewer.</summary>
    public void Report(WorkProgress value)
    {
        double seconds = value.Elapsed.TotalSeconds;
        if (value.HasEnded)
        {
            ShowStatus("");
            _nextLogSeconds = FirstLogSeconds;
        }
        else if (width is not null)
        {
            ShowStatus(Describe(value, withBar: true));
        }
        else if (seconds >= _nextLogSeconds)
        {
            Tell(new Message(MessageKind.Note, Describe(value, withBar: false)));
            _nextLogSeconds = seconds + Math.Clamp(seconds / 4, FirstLogSeconds, 900);
        }
    }

    /// <summary>Results are the same bytes on every platform.</summary>
    private static TextWriter WithLineFeeds(TextWriter writer)
    {
        writer.NewLine = "\n";
        return writer;
    }

    private static string Describe(WorkProgress progress, bool withBar)
    {
        (double share, double seconds) = (Math.Min(progress.Share, 0.999), progress.Elapsed.TotalSeconds);
        string bar = withBar ? $"[{new string('#', (int)(share * BarLength)).PadRight(BarLength, '-')}] " : "";
        string left =
            share > 0 && seconds >= 1 ? $", about {NumberText.Duration(seconds * (1 - share) / share)} left" : "";
        return $"{progress.Label}: {bar}{(int)(100 * share)}% after {NumberText.Duration(seconds)}{left}";
    }

    /// <summary>Writes over the last status, on a line that the next message takes over.</summary>
    private void ShowStatus(string text)
    {
        lock (_gate)
        {
            if (width is { } columns && text.Length + _statusLength > 0)
            {
                text = SafeText.ForTerminal(text);
                text = text[..Math.Min(text.Length, columns - 1)];
                error.Write($"\r{text.PadRight(_statusLength)}\r");
                _statusLength = text.Length;
            }
        }
    }
}
