using FullTruckload.Sim.Simulation;
using static FullTruckload.Tests.Simulation.SweepCases;

namespace FullTruckload.Tests.Simulation;

/// <summary>Which scenarios are swept, and the triggers of plug-ins.</summary>
public class TriggerTests
{
    /// <summary>Whole sizes meet the floors exactly.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_policy_of_your_own_is_swept_by_its_trigger(double sizeScv)
    {
        Scenario scenario = OwnTrucks(lateBy: 0, sizeScv);

        Assert.True(SweepChoice.IsWorthIt(scenario.Resolved()));
        Compare(scenario, seed: 1, new Period(10, 5000));
    }

    /// <summary>The rule's guess of the wait may be far out, as long as it has the right sign.</summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.01)]
    [InlineData(1e6)]
    public void So_is_one_that_waits_for_any_rising_sum(double timePerUnit)
    {
        Scenario scenario = OwnTrucks(lateBy: 0, sizeScv: 1) with
        {
            Policy = Policy.Create("squares", _ => new SquaresRule(timePerUnit), new PolicyOptions()),
        };

        Assert.True(SweepChoice.IsWorthIt(scenario.Resolved()));
        Compare(scenario, seed: 1, new Period(10, 5000));
    }

    [Fact]
    public void A_trigger_that_comes_too_late_stops_the_run()
    {
        Exception error = Assert.ThrowsAny<Exception>(
            () => Simulator.Run(OwnTrucks(lateBy: 5, sizeScv: 1), new RunOptions { Demands = 1e4 }));

        Assert.Contains("had a truck due short of its trigger", error.Message);
    }

    [Fact]
    public void The_path_follows_from_the_demands_on_a_truck()
    {
        Scenario scenario = Models.FourItems(Policy.Qs);

        Assert.True(SweepChoice.IsWorthIt((scenario with { Capacity = 5000 }).Resolved()));
        Assert.False(SweepChoice.IsWorthIt((scenario with { Capacity = 100 }).Resolved()));
        Assert.False(SweepChoice.IsWorthIt((scenario with { Capacity = 5000, Unmet = UnmetDemand.Lost }).Resolved()));
    }

    [Theory]
    [InlineData(40, null, true)]
    [InlineData(1, null, false)]
    [InlineData(1, 10.0, true)]
    [InlineData(40, 0.5, false)]
    public void Under_floors_it_follows_from_the_orders_or_the_reviews(double cover, double? period, bool isSwept)
    {
        Scenario scenario =
            Models.FourItems(Policy.MinMax) with { Capacity = 1e5, MustOrderCover = cover, ReviewPeriod = period };

        Assert.Equal(isSwept, SweepChoice.IsWorthIt(scenario.Resolved()));
    }

    private static Scenario OwnTrucks(double lateBy, double sizeScv) => Cases.Scenario(
        Policy.Create("own", _ => new OwnTrucksRule(lateBy), new PolicyOptions()),
        capacity: 100,
        leadTime: 2,
        Enumerable.Range(1, 3).Select(i => Cases.Item($"{i}", 0.1 * i, 1, 1, sizeScv) with { Level = 10 }));

    /// <summary>Each of three items gets a truck of 100 to itself when it falls to its level.</summary>
    private readonly struct OwnTrucksRule(double lateBy) : IOrderingRule
    {
        private readonly double[] _surplus = [100, 100, 100];
        private readonly double[] _floors = [-lateBy, -lateBy, -lateBy];

        public bool IsTruckDue => _surplus.Min() <= 0;

        public Trigger Trigger => Trigger.Floor(_surplus, _floors);

        public double StartingSurplus(int item) => 100;

        public bool Record(int item, double size) => (_surplus[item] -= size) <= 0;

        public void RecordTotals(ReadOnlySpan<double> totals)
        {
            for (int item = 0; item < totals.Length; item++)
            {
                _surplus[item] -= totals[item];
            }
        }

        public int Load(Span<TruckLine> lines)
        {
            int item = Array.FindIndex(_surplus, surplus => surplus <= 0);
            _surplus[item] += 100;
            lines[0] = new TruckLine(item, 100);
            return 1;
        }
    }

    /// <summary>Three items are raised to their levels when the squares of their shortfalls add up to 1,600.</summary>
    private readonly struct SquaresRule(double timePerUnit) : IOrderingRule
    {
        private readonly double[] _shortfalls = new double[3];

        public bool IsTruckDue => WaitAfter([0, 0, 0]) <= 0;

        public Trigger Trigger => Trigger.Total(WaitAfter([0, 0, 0]));

        public double StartingSurplus(int item) => 0;

        public double WaitAfter(ReadOnlySpan<double> totals) =>
            timePerUnit * (1600 - _shortfalls.Zip(totals.ToArray(), (x, y) => (x + y) * (x + y)).Sum());

        public bool Record(int item, double size)
        {
            _shortfalls[item] += size;
            return IsTruckDue;
        }

        public void RecordTotals(ReadOnlySpan<double> totals)
        {
            for (int item = 0; item < totals.Length; item++)
            {
                _shortfalls[item] += totals[item];
            }
        }

        public int Load(Span<TruckLine> lines)
        {
            TruckLine[] load =
                [.. _shortfalls.Select((units, item) => new TruckLine(item, units)).Where(line => line.Quantity > 0)];
            load.CopyTo(lines);
            Array.Clear(_shortfalls);
            return load.Length;
        }
    }
}
