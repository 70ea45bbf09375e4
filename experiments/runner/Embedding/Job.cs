using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;
using FullTruckload.Runner.Commands;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>A request while it runs, and then the owner of what it made.</summary>
internal sealed class Job : IProgress<WorkProgress>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.1);
    private readonly CancellationTokenSource _cancellation = new();
    private readonly ConcurrentQueue<Message> _messages = new();
    private Task<JsonObject> _reply = Task.FromResult(new JsonObject());
    private volatile WorkProgress? _progress;
    private byte[] _pinned = [];

    /// <summary>What later requests can be about.</summary>
    public object? Value { get; set; }

    public CancellationToken Cancellation => _cancellation.Token;

    /// <summary>The parts of the work that failed.</summary>
    public IEnumerable<string> Errors =>
        from message in _messages where message.Kind == MessageKind.Error select message.Text;

    public static JsonObject ReplyTo(Exception error) => error is InputException or ScenarioException
        ? new() { ["bad_input"] = error.Message }
        : new() { ["failure"] = Cli.CauseOf(error, usesPlugins: false) };

    public void Start(Func<JsonObject> work) => _reply = Task.Run(() =>
    {
        try
        {
            return new JsonObject { ["value"] = work() };
        }
        catch (Exception error)
        {
            return ReplyTo(error);
        }
    });

    public JsonObject Wait() => _reply.Wait(Patience)
        ? _reply.Result
        : new() { ["progress"] = _progress is { HasEnded: false } now ? $"{now.Label}: {now}" : "" };

    public void Cancel() => _cancellation.Cancel();

    public void Tell(Message message) => _messages.Enqueue(message);

    public void Report(WorkProgress value) => _progress = value;

    /// <summary>A reply's text, where the garbage collector will not move it.</summary>
    public unsafe byte* Pin(JsonObject reply)
    {
        string text = reply.ToJsonString();
        _pinned = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, _pinned);
        return (byte*)Unsafe.AsPointer(ref _pinned[0]);
    }

    /// <summary>Work that a second Ctrl-C left running keeps its token until it ends.</summary>
    public void Dispose() => _reply.ContinueWith(_ => _cancellation.Dispose(), TaskScheduler.Default);
}
