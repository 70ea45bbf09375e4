using System.Collections.Concurrent;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Tests.Simulation;

public class TurnsTests
{
    [Fact]
    public void One_thread_finishes_each_job_before_it_starts_the_next()
    {
        List<int> slices = [];

        new Workers(1).InTurns(3, job => Job(job, length: 2, slices.Add), (_, _) => { });

        Assert.Equal([0, 0, 1, 1, 2, 2], slices);
    }

    /// <summary>
    /// The barrier makes the two threads equally fast. Left alone, one would do the third job by itself.
    /// </summary>
    [Fact]
    public void Three_jobs_on_two_threads_are_all_far_along_before_any_ends()
    {
        const int Length = 100;
        using var inStep = new Barrier(2);
        var (done, leastAtAnEnd) = (new int[3], Length);
        void Slice(int job)
        {
            done[job]++;
            Assert.True(inStep.SignalAndWait(TimeSpan.FromMinutes(1)));
        }

        var turns = new Turns<string>(
            3, job => Job(job, Length, Slice), (_, _) => leastAtAnEnd = Math.Min(leastAtAnEnd, done.Min()));
        Task Start() => Task.Factory.StartNew(
            () =>
            {
                turns.Work();
                inStep.RemoveParticipant();
            },
            TaskCreationOptions.LongRunning);
        Task[] threads = [Start(), Start()];

        Assert.True(SpinWait.SpinUntil(() => threads.All(each => each.IsCompletedSuccessfully), 120_000));
        Assert.InRange(leastAtAnEnd, Length / 2, Length);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void Every_job_is_finished_once(int threads)
    {
        for (int count = 0; count < 40; count++)
        {
            var finished = new ConcurrentBag<(int, string)>();

            new Workers(threads).InTurns(
                count, job => Job(job, 1 + 37 * job % 50, _ => Thread.Yield()), (i, text) => finished.Add((i, text)));

            Assert.Equal(Enumerable.Range(0, count).Select(job => (job, $"{job}")), finished.Order());
        }
    }

    [Fact]
    public void A_job_that_fails_stops_the_endless_ones() => Assert.Throws<InvalidDataException>(
        () => new Workers(2).InTurns(
            3,
            job => Job(job, long.MaxValue, _ => _ = job == 0 ? throw new InvalidDataException() : 0),
            (_, _) => { }));

    private static IEnumerable<string> Job(int job, long length, Action<int> slice)
    {
        for (long done = 1; done <= length; done++)
        {
            slice(job);
            yield return done == length ? $"{job}" : null;
        }
    }
}
