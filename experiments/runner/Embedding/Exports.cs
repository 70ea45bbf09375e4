using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>
/// What the Python package calls, in its own process. Requests and replies are JSON in UTF-8, ended by a zero. The two
/// ship together, so this is no public surface.
/// </summary>
internal static unsafe class Exports
{
    /// <summary>Starts a request on another thread, so that the caller can go on hearing Ctrl-C.</summary>
    /// <returns>The job's handle, for <see cref="Free"/> to end.</returns>
    [UnmanagedCallersOnly]
    public static nint Start(byte* request, nint subject)
    {
        byte[] text = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(request).ToArray();
        object? value = subject == 0 ? null : JobOf(subject).Value;
        var job = new Job();
        job.Start(() => Operations.Do(JsonNode.Parse(text)!.AsObject(), value, job));
        return GCHandle.ToIntPtr(GCHandle.Alloc(job));
    }

    /// <returns>The job's reply, or after a short wait its progress. It lasts until the next call on the job.</returns>
    [UnmanagedCallersOnly]
    public static byte* Wait(nint job) => JobOf(job).Pin(JobOf(job).Wait());

    [UnmanagedCallersOnly]
    public static void Cancel(nint job) => JobOf(job).Cancel();

    [UnmanagedCallersOnly]
    public static void Free(nint job)
    {
        JobOf(job).Dispose();
        GCHandle.FromIntPtr(job).Free();
    }

    /// <summary>Steps the job's episode on this thread, in the given arrays. With no orders, only observes.</summary>
    /// <returns>Null, or the reply that gives the error.</returns>
    [UnmanagedCallersOnly]
    public static byte* Step(nint job, double* orders, double* costs, double* observations)
    {
        try
        {
            var runs = ((GymEpisode)JobOf(job).Value!).Runs;
            var seen = new Span<double>(observations, runs.Runs * runs.ObservationSize);
            if (orders is null)
            {
                runs.Observe(seen);
            }
            else
            {
                runs.Step(new(orders, runs.Runs * runs.Items), new(costs, runs.Runs), seen);
            }

            return null;
        }
        catch (ArgumentException error)
        {
            return JobOf(job).Pin(Job.ReplyTo(new InputException("orders", error.Message)));
        }
        catch (Exception error)
        {
            return JobOf(job).Pin(Job.ReplyTo(error));
        }
    }

    private static Job JobOf(nint handle) => (Job)GCHandle.FromIntPtr(handle).Target!;
}
