namespace FullTruckload.Tests.Policies;

public class CustomPolicyTests
{
    private static readonly RunOptions Options = new() { Replications = 20, Demands = 50_000 };

    public enum Fault
    {
        None,
        AlwaysDue,
        EmptyTruck,
        Overloaded,
        NotANumber,
        NegativeLine,
        UnknownItem,
        TooManyLines,
        InfiniteStart,
    }

    [Fact]
    public void A_base_stock_rule_gives_the_Poisson_fill_rate()
    {
        SimulationResult result = Simulator.Run(OneForOne(Fault.None, level: 3), Options);

        // Served if at most two of the last lead time's demands, Poisson with mean 2, are on the road.
        Within.Error(5 * Math.Exp(-2), result.Items[0].FillRate);
        Assert.Equal(0.25, result.Utilisation?.Value);
    }

    [Fact]
    public void A_rule_can_be_calibrated_and_never_sees_levels_or_targets()
    {
        var policy = Policy.Create("one for one", scenario =>
        {
            Assert.All(scenario.Items, item => Assert.Null(item.Level ?? item.TargetFillRate));
            return new OneForOneRule(Fault.None);
        });

        SimulationResult result = Simulator.Run(OneForOne(Fault.None, level: null) with { Policy = policy }, Options);

        // Levels 4 and 5 give 0.857 and 0.947.
        Assert.Equal(5, result.Items[0].Level);
    }

    [Theory]
    [InlineData(Fault.AlwaysDue)]
    [InlineData(Fault.EmptyTruck)]
    [InlineData(Fault.Overloaded)]
    [InlineData(Fault.NotANumber)]
    [InlineData(Fault.NegativeLine)]
    [InlineData(Fault.UnknownItem)]
    [InlineData(Fault.TooManyLines)]
    [InlineData(Fault.InfiniteStart)]
    public void A_rule_that_misbehaves_is_stopped_and_named(Fault fault)
    {
        foreach (double? level in new double?[] { 3, null })
        {
            var error = Assert.Throws<InvalidOperationException>(() => Simulator.Run(OneForOne(fault, level), Options));
            Assert.StartsWith("Policy one for one ", error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_rules_own_exception_reaches_the_caller_unwrapped()
    {
        var policy = Policy.Create<OneForOneRule>("broken", _ => throw new NotSupportedException());

        Assert.Throws<NotSupportedException>(() => Simulator.Run(OneForOne(Fault.None, 3) with { Policy = policy }));
    }

    private static Scenario OneForOne(Fault fault, double? level) => Cases.Scenario(
        Policy.Create("one for one", _ => new OneForOneRule(fault)),
        capacity: 4,
        leadTime: 2,
        Models.UnitPoisson("a", 1, level) with { TargetFillRate = 0.9 },
        Models.UnitPoisson("b", 1, level) with { TargetFillRate = 0.9 });

    /// <summary>Sends each demand on a truck of its own.</summary>
    private struct OneForOneRule(Fault fault) : IOrderingRule
    {
        private TruckLine _waiting;

        public bool IsTruckDue { get; private set; }

        public readonly double StartingSurplus(int item) => fault == Fault.InfiniteStart ? double.PositiveInfinity : 0;

        public bool Record(int item, double size)
        {
            _waiting = new TruckLine(item, size);
            return IsTruckDue = true;
        }

        public int Load(Span<TruckLine> lines)
        {
            IsTruckDue = fault == Fault.AlwaysDue;
            lines[0] = fault switch
            {
                Fault.Overloaded => _waiting with { Quantity = 4.1 },
                Fault.NotANumber => _waiting with { Quantity = double.NaN },
                Fault.UnknownItem => _waiting with { ItemIndex = 2 },
                _ => _waiting,
            };
            lines[1] = new TruckLine(1 - _waiting.ItemIndex, -0.5);
            return fault switch { Fault.EmptyTruck => 0, Fault.NegativeLine => 2, Fault.TooManyLines => 3, _ => 1 };
        }
    }
}
