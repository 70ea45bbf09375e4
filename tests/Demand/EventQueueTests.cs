using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Sampling;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Demand;

public class EventQueueTests
{
    private static readonly Trial Trial = new(3, 4);

    [Theory]
    [InlineData(1, null)]
    [InlineData(5, 1)]
    [InlineData(32, 50)]
    [InlineData(32, null)]
    [InlineData(3000, null)]
    public void The_queue_gives_what_a_priority_queue_merges(int count, int? windowDemands)
    {
        double[] scvs = [1, 0, 0.4, 1e4, 8];
        Item[] items =
        [
            .. Enumerable.Range(0, count).Select(
                i => Cases.Item($"{i}", Math.Pow(3, i % 7), scvs[i % 5], i % 11 == 3 ? 0 : 5, scvs[i % 3])),
        ];
        double horizon = 30_000 / items.Sum(item => item.ArrivalRate);

        Assert.Equal(Merge(items, horizon), History.DemandsOf(items, Trial, horizon, windowDemands));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public void Adding_an_item_leaves_the_demand_of_the_others_as_it_was(int place)
    {
        static IEnumerable<(double, string, double)> Demands(IReadOnlyList<Item> items) =>
            from demand in History.DemandsOf(items, Trial, horizon: 1000)
            where items[demand.Item].Name != "new"
            select (demand.Time, items[demand.Item].Name, demand.Size);

        List<Item> more = [.. Cases.FourItems];
        more.Insert(place, Cases.Item("new", 0.05, 2, 10, 0.5));

        Assert.Equal(Demands(Cases.FourItems), Demands(more));
    }

    [Fact]
    public void Constant_gaps_are_as_precise_in_the_last_epoch_as_in_the_first()
    {
        const double Gap = 0.1;
        var queue = new EventQueue();
        queue.Start(new DemandModel([Cases.Item("a", Gap, 0, 1, 0)]), Trial, horizon: 2e6);
        (double previous, double worst, long count) = (double.NaN, 0, 0);
        while (queue.TryTake(out DemandBlock block))
        {
            foreach (DemandEvent demand in block.Demands)
            {
                worst = double.MaxNumber(worst, Math.Abs(demand.Time - previous - Gap));
                (previous, count) = (demand.Time, count + 1);
            }

            previous -= block.EndsEpoch ? block.End : 0;
        }

        Assert.Equal(20_000_000, count);
        Assert.InRange(worst, 0, Math.ScaleB(Gap, -32));
    }

    [Fact]
    public void A_queue_that_is_started_again_keeps_nothing_of_its_last_history()
    {
        static DemandEvent[] FirstBlock(EventQueue queue, IReadOnlyList<Item> items)
        {
            queue.Start(new DemandModel(items), Trial, horizon: 100);
            Assert.True(queue.TryTake(out DemandBlock block));
            return block.Demands.ToArray();
        }

        var used = new EventQueue();
        FirstBlock(used, [.. Enumerable.Range(0, 500).Select(i => Cases.Item($"{i}", 1, 1, 1, 1))]);

        Assert.Equal(FirstBlock(new EventQueue(), Cases.FourItems), FirstBlock(used, Cases.FourItems));
    }

    [Fact]
    public void The_sorter_is_a_stable_sort_even_of_equal_and_crowded_times()
    {
        const double Start = 1000.1, End = 1003.7;
        var random = new Random(1);
        var sorter = new TimeSorter();
        Func<double>[] shares =
        [
            random.NextDouble,
            () => 0,
            () => 1,
            () => random.Next(5) / 4.0,
            () => 0.5 + 1e-3 * random.NextDouble(),
            () => 1 - Math.Pow(random.NextDouble(), 8),
        ];
        for (int round = 0; round < 1200; round++)
        {
            double Time() => Math.Min(Start + (End - Start) * shares[round % shares.Length](), Math.BitDecrement(End));

            int count = random.Next(round % 5 == 0 ? 4 : 400);
            DemandEvent[] demands = [.. Enumerable.Range(0, count).Select(i => new DemandEvent(Time(), 1, i))];
            var sorted = new DemandEvent[count];

            // The rate may be far from what comes.
            sorter.Begin(Start, End, rate: random.Next(1, 200));
            foreach (DemandEvent demand in demands)
            {
                (double time, float draw) = (demand.Time, 1);
                sorter.Add(demand.Item, ref time, new Draws(ref draw, ref draw, count: 1, meanGap: 1, sizeUnit: 1));
            }

            sorter.Sort();
            sorter.Sorted.CopyTo(sorted);

            Assert.Equal([.. demands.OrderBy(demand => demand.Time)], sorted);
        }
    }

    private static List<PlainDemand> Merge(Item[] items, double horizon)
    {
        DemandProcess[] processes = new DemandModel(items).Processes;
        var pending = new PriorityQueue<int, (double Time, int Item)>(
            processes.Select((process, item) => (item, (process.FirstArrival(Trial), item))));
        var (gaps, sizes, drawn) = (new float[Sampler.Batch], new float[Sampler.Batch], new int[items.Length]);
        var demands = new List<PlainDemand>();
        while (pending.TryDequeue(out int item, out var next) && next.Time < horizon)
        {
            int lane = drawn[item] % Sampler.Batch;
            processes[item].Gaps(Trial).Fill(drawn[item] - lane, gaps);
            processes[item].Sizes(Trial).Fill(drawn[item]++ - lane, sizes);
            demands.Add(new PlainDemand(next.Time, item, sizes[lane] * items[item].SizeMean));
            pending.Enqueue(item, (next.Time + gaps[lane] * items[item].InterarrivalMean, item));
        }

        return demands;
    }
}
