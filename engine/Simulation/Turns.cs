namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Shares jobs among the threads that come to work on them. A job is a sequence of nulls, one after each slice of its
/// work, and then its result.
/// </summary>
/// <remarks>
/// A thread keeps to its job until fewer than two are left for each thread. From then on the jobs take turns, so that
/// they end together: three on two threads take the time of one and a half.
/// </remarks>
internal sealed class Turns<T>(int count, Func<int, IEnumerable<T?>> start, Action<int, T> finish)
    where T : class
{
    private readonly Queue<(int Index, IEnumerator<T?> Slices)> _paused = new();
    private int _started;
    private int _threads;
    private bool _hasFailed;

    /// <summary>Returns when all jobs that are left have a thread.</summary>
    public void Work()
    {
        Interlocked.Increment(ref _threads);
        try
        {
            for (var job = Next(null); job is var (index, slices); job = Next(job))
            {
                if (slices.MoveNext() && slices.Current is { } result)
                {
                    finish(index, result);
                    job = null;
                }
            }
        }
        catch
        {
            _hasFailed = true;
            throw;
        }
        finally
        {
            Interlocked.Decrement(ref _threads);
        }
    }

    private (int, IEnumerator<T?>)? Next((int, IEnumerator<T?>)? unfinished)
    {
        lock (_paused)
        {
            if (_hasFailed)
            {
                return null;
            }

            if (unfinished is { } job)
            {
                if (count - _started + _paused.Count >= _threads)
                {
                    return job;
                }

                _paused.Enqueue(job);
            }

            return _started < count ? (_started, start(_started++).GetEnumerator())
                : _paused.TryDequeue(out job) ? job
                : null;
        }
    }
}

internal static class Jobs
{
    /// <summary>The same job, with its result passed through a function.</summary>
    public static IEnumerable<TNext?> Then<T, TNext>(this IEnumerable<T?> job, Func<T, TNext> next)
        where T : class
        where TNext : class => job.Select(result => result is null ? null : next(result));
}
