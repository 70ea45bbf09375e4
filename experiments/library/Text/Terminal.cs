namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Where a command writes: results to standard output, and all else to standard error.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="width">The width of the terminal that shows standard error, or null if it goes to a log.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, int? width = null)
{
    private readonly Lock _gate = new();
    private int _statusLength;

    public TextWriter Output => output;

    public bool IsInteractive => width is not null;

    public void Print(string line) => output.Write(SafeText.ForTerminal(line) + '\n');

    public void Warn(string text) => Note("warning: " + text);

    public void Fail(string text) => Note("error: " + text);

    public void Note(string text)
    {
        lock (_gate)
        {
            ShowStatus("");
            output.Flush();
            error.Write(SafeText.ForTerminal(text) + '\n');
        }
    }

    /// <summary>Writes over the last status, on a line that the next note takes over.</summary>
    public void ShowStatus(string text)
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
