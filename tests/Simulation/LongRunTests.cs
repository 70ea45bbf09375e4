using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Tests.Simulation;

public class LongRunTests
{
    /// <summary>
    /// The epochs are those of 10¹¹ demands at rate 1, left almost empty. A clock that ran on would end up counting in
    /// steps of 1.5 × 10⁻⁵, and could not tell a demand just before a delivery from one just after.
    /// </summary>
    [Fact]
    public void Time_keeps_its_precision_over_the_span_of_a_hundred_billion_demands()
    {
        const int Epochs = 100_000;
        const double LeadTime = 1e-6;
        Scenario scenario = Cases.Scenario(Policy.Qs, 1, LeadTime, Models.UnitPoisson("a", 1, level: 1));
        double epoch = new DemandModel(scenario.Items).EpochLength;
        var measured = new Period(epoch * Epochs, epoch * 100);
        double[] times = [0.4 * LeadTime, 1, 1 + 1.1 * LeadTime, epoch - 0.5 * LeadTime];
        DemandEvent[] demands = [.. times.Select(time => new DemandEvent(time, 1, 0))];

        Pass<StockLedger> pass = History.Begin(scenario, measured);
        for (int i = 0; i < Epochs + 100; i++)
        {
            pass.Consume(new DemandBlock(demands, epoch, endsEpoch: true));
        }

        // An epoch's first demand waits a tenth of a lead time for the truck that the last one sent.
        ItemTotals item = History.Totals(pass, measured).Items[0];
        Assert.True(measured.Start > 1e11);
        Assert.Equal((400, 300), (item.LinesDemanded, item.LinesServed));
        Assert.Equal(0.1, item.MeanBackorders * epoch / LeadTime, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Models.Policies), MemberType = typeof(Models))]
    public void A_run_100_times_as_long_allocates_no_more(string policy)
    {
        Scenario scenario = Models.FourItems(Models.PolicyNamed(policy), 900, 700, 100, 100);
        var (model, queue, road) = (new DemandModel(scenario.Items), new EventQueue(), new Road());

        long Allocated(double length, int replication)
        {
            var measured = new Period(10, length);
            Pass<StockLedger> stock = History.Begin(scenario, measured, road);
            var curves = Pass.Begin(
                scenario.Resolved(), new CurveLedger(scenario.Resolved(), 1e6), new(), measured, trial: default);
            long before = GC.GetAllocatedBytesForCurrentThread();
            queue.Start(model, Trial.Measuring(1, replication), measured.End);
            while (queue.TryTake(out DemandBlock block))
            {
                stock.Consume(block);
                curves.Consume(block);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run sizes the buffers, though one may grow once more. The allowance is under a byte a truck.
        Allocated(30_000, replication: 0);
        long shortRun = Allocated(3000, replication: 1);
        Assert.InRange(Allocated(300_000, replication: 2), 0, shortRun + 80_000);
    }

    [Fact]
    public void A_cancelled_token_stops_a_run_before_it_starts() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Simulator.Run(
            Models.FourItems(Policy.Qs), new RunOptions { Demands = 1e13 }, cancellation: new(canceled: true)));

    /// <summary>A demand can cost thousands of trucks, so a run must look after every block.</summary>
    [Theory]
    [InlineData(LevelMethod.Given)]
    [InlineData(LevelMethod.Calibrated)]
    public void Cancelling_stops_a_run_within_a_few_thousand_demands(LevelMethod method)
    {
        using var source = new CancellationTokenSource();
        int demands = 0;
        var policy = Policy.Create("cancelling", _ => new WatchingRule(() =>
        {
            if (++demands == 5000)
            {
                source.Cancel();
            }
        }));
        Scenario scenario = Models.FourItems(policy, 1, 1, 1, 1) with { LevelMethod = method };

        Assert.ThrowsAny<OperationCanceledException>(
            () => Simulator.Run(scenario, new RunOptions { Demands = 1e7 }, threads: 1, source.Token));

        Assert.InRange(demands, 5000, 15_000);
    }

    private readonly struct WatchingRule(Action onDemand) : IOrderingRule
    {
        public bool IsTruckDue => false;

        public double StartingSurplus(int item) => 0;

        public bool Record(int item, double size)
        {
            onDemand();
            return false;
        }

        public int Load(Span<TruckLine> lines) => 0;
    }
}
