using System.Diagnostics;

namespace FullTruckload.Sim.Experiments.Context;

/// <summary>Until it is disposed, reports four times a second how far some work has come.</summary>
/// <remarks>It asks for the share done, or else takes the last one that it was given.</remarks>
internal sealed class ProgressWatch : IProgress<double>, IDisposable
{
    private readonly ManualResetEventSlim _done = new();

    // A thread of its own, because the work keeps the pool's busy.
    private readonly Thread _thread;
    private double _given;

    public ProgressWatch(IProgress<WorkProgress>? listener, string label, Func<double>? shareDone = null)
    {
        var clock = Stopwatch.StartNew();
        _thread = new Thread(Follow) { IsBackground = true };
        _thread.Start();

        void Follow()
        {
            for (bool hasEnded = listener is null; !hasEnded;)
            {
                hasEnded = _done.Wait(TimeSpan.FromSeconds(0.25));
                double share = Math.Clamp(shareDone?.Invoke() ?? _given, 0, 1);
                listener!.Report(new WorkProgress(label, share, clock.Elapsed, hasEnded));
            }
        }
    }

    public void Report(double value) => _given = value;

    public void Dispose()
    {
        _done.Set();
        _thread.Join();
        _done.Dispose();
    }
}
