using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Tests.PastLimits;

public class MemoryTests
{
    /// <summary>
    /// Otherwise a grid would hold every point's level curves, some megabytes each, until its last point.
    /// </summary>
    [Fact]
    public void A_finished_inner_loop_holds_no_data_while_the_outer_one_goes_on()
    {
        var workers = new Workers(threads: 2);
        using var bothThreads = new Barrier(2);
        bool isHeld = true;

        workers.For(2, index =>
        {
            bothThreads.SignalAndWait();
            if (index == 0)
            {
                WeakReference data = RunInnerLoop(workers);
                GC.Collect();
                isHeld = data.IsAlive;
            }

            bothThreads.SignalAndWait();
        });

        Assert.False(isHeld);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference RunInnerLoop(Workers workers)
    {
        int[] data = new int[10];
        workers.For(data.Length, index => data[index]++);
        return new WeakReference(data);
    }
}
