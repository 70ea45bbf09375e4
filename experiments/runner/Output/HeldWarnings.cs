using System.Collections.Concurrent;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;

namespace FullTruckload.Runner.Output;

/// <summary>
/// Keeps warnings back until it is disposed, so that they follow the answer, or come before an error.
/// </summary>
internal sealed class HeldWarnings(RunContext context) : IDisposable
{
    private readonly ConcurrentQueue<string> _held = [];

    /// <summary>The context whose warnings are held.</summary>
    public RunContext Context => context with
    {
        Tell = message =>
        {
            if (message.Kind == MessageKind.Warning)
            {
                _held.Enqueue(message.Text);
            }
            else
            {
                context.Tell(message);
            }
        },
    };

    /// <summary>Holds more, and returns all that are held, each once.</summary>
    public string[] With(IEnumerable<string> more)
    {
        more.ToList().ForEach(_held.Enqueue);
        return [.. _held.Distinct()];
    }

    public void Dispose() => _held.ToList().ForEach(context.Warn);
}
