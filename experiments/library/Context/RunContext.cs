using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Context;

/// <summary>What all work runs with: whom to tell, the threads, and the policies that may be named.</summary>
internal sealed record RunContext(
    Action<Message> Tell, IProgress<WorkProgress>? Progress, Workers Workers, PolicyCatalogue Policies)
{
    public CancellationToken Cancellation => Workers.Cancellation;

    public void Note(string text) => Tell(new Message(MessageKind.Note, text));

    public void Warn(string text) => Tell(new Message(MessageKind.Warning, text));

    public void Fail(string text) => Tell(new Message(MessageKind.Error, text));

    public ProgressWatch Follow(string label, Func<double>? shareDone = null) => new(Progress, label, shareDone);
}
