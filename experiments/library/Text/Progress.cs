using System.Diagnostics;
using System.Globalization;

namespace FullTruckload.Sim.Experiments.Text;

/// <summary>
/// Until it is disposed, shows how far some work has come: as a bar on a terminal, and as plain lines in a log.
/// </summary>
internal sealed class Progress : IDisposable
{
    private const int BarLength = 20;

    private readonly Terminal _terminal;
    private readonly string _label;
    private readonly Func<double> _shareDone;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim _done = new();

    // A thread of its own, because the work keeps the pool's busy.
    private readonly Thread _thread;

    public Progress(Terminal terminal, string label, Func<double> shareDone)
    {
        (_terminal, _label, _shareDone) = (terminal, label, shareDone);
        _thread = new Thread(Follow) { IsBackground = true };
        _thread.Start();
    }

    public static string Describe(string label, double share, TimeSpan elapsed, bool withBar)
    {
        share = Math.Clamp(share, 0, 0.999);
        string bar = withBar ? $"[{new string('#', (int)(share * BarLength)).PadRight(BarLength, '-')}] " : "";
        string left = share > 0 && elapsed.TotalSeconds >= 1
            ? $", about {Duration(elapsed.TotalSeconds * (1 - share) / share)} left"
            : "";
        return $"{label}: {bar}{(int)(100 * share)}% after {Duration(elapsed.TotalSeconds)}{left}";
    }

    public static string Duration(double seconds) => seconds switch
    {
        < 9.95 => string.Create(CultureInfo.InvariantCulture, $"{seconds:0.0} s"),
        < 100 => string.Create(CultureInfo.InvariantCulture, $"{seconds:0} s"),
        < 6000 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:0.#} min"),
        < 200_000 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:0.#} h"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{seconds / 86_400:#,0} days"),
    };

    public void Dispose()
    {
        _done.Set();
        _thread.Join();
        _done.Dispose();
        _terminal.ShowStatus("");
    }

    private void Follow()
    {
        // A log gets a line after ten seconds, and then ever fewer: some dozens in a night.
        double Pause() => _terminal.IsInteractive ? 0.25 : Math.Clamp(_clock.Elapsed.TotalSeconds / 4, 10, 900);

        while (!_done.Wait(TimeSpan.FromSeconds(Pause())))
        {
            string text = Describe(_label, _shareDone(), _clock.Elapsed, _terminal.IsInteractive);
            (_terminal.IsInteractive ? (Action<string>)_terminal.ShowStatus : _terminal.Note)(text);
        }
    }
}
