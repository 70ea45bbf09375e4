namespace FullTruckload.Tests.Policies;

/// <summary>Policies of one's own that read the time, set alarms and have settings for each item.</summary>
public sealed class ClockTests
{
    private static readonly Setting<Item> Delay = Setting.ForPolicyItem("delay", "Time until an order", 0, 100);

    private static readonly PolicyOptions Options = new() { ItemSettings = [Delay], FillsTrucks = false };

    private static readonly Policy Patient =
        Policy.Create("patient", (each, clock) => new PatientRule(each, clock), Options);

    private static readonly Item[] Items =
        [Delay.Set(Models.UnitPoisson("a", 2, level: 6), 1.5), Delay.Set(Models.UnitPoisson("b", 1, level: 4), 1.5)];

    /// <summary>A cycle is the wait for a first demand and then the delay.</summary>
    [Fact]
    public void An_alarm_that_a_demand_sets_rings_on_time_in_every_epoch()
    {
        var scenario = new Scenario { Items = Items, Policy = Patient, LeadTime = 1 };

        SimulationResult result = Simulator.Run(scenario, new RunOptions { Demands = 2.2e6, Replications = 4 });

        Within.Error(1.0 / 3 + 1.5, result.CycleMean);
        Within.Error(1.0 / 9 / Math.Pow(1.0 / 3 + 1.5, 2), result.CycleScv);
    }

    [Fact]
    public void An_alarm_comes_before_a_demand_of_its_instant_and_can_be_moved()
    {
        var scenario = new Scenario { Items = [Items[0], Delay.Set(Items[1], 0.25)], Policy = Patient, LeadTime = 1 };
        List<(double, double)> trucks = [];
        var options = new ReplayOptions { OnTruck = (_, time, lines) => trucks.Add((time, lines[0].Quantity)) };

        Simulator.Replay([scenario], [new(1, 0, 2), new(2.5, 0, 3), new(3, 1, 1)], length: 9, options);

        Assert.Equal([(2.5, 2), (3.25, 3)], trucks);
    }

    [Fact]
    public void Positions_are_taken_to_be_those_at_the_alarm()
    {
        var scenario = new Scenario { Items = Items, Policy = Patient, LeadTime = 1 };

        Assert.Equal([new TruckLine(0, 4)], Assert.Single(Simulator.DueTrucks(scenario, [2, 4])));
    }

    [Fact]
    public void An_items_setting_is_checked_like_any_other()
    {
        ScenarioException Refusal(Policy policy, Item item) => Assert.Throws<ScenarioException>(
            () => Simulator.Check(Cases.Scenario(policy, 10, 1, Items[0] with { Name = "first" }, item)));

        Assert.Equal("item 'b': policy patient needs its delay", Refusal(Patient, Delay.Set(Items[1], null)).Message);
        Assert.Equal(
            "item 'b': delay must be at most 100, not 101", Refusal(Patient, Delay.Set(Items[1], 101)).Message);
        Assert.Equal("item 'first': policy qs has no use for delay", Refusal(Policy.Qs, Items[1]).Message);
        Assert.NotEqual(Items[0], Delay.Set(Items[0], 2));
        Assert.Equal(Items[0], Delay.Set(Delay.Set(Items[0], 2), 1.5));
    }

    [Theory]
    [InlineData(0, "alarms between two demands")]
    [InlineData(-1, "a time that is past")]
    public void A_rule_whose_alarms_would_never_end_is_stopped(double step, string cause)
    {
        var policy = Policy.Create("restless", (_, clock) => new RestlessRule(clock, step), Options);

        Exception error = Assert.ThrowsAny<Exception>(
            () => Simulator.Run(new Scenario { Items = Items, Policy = policy, LeadTime = 1 }, threads: 1));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    /// <summary>Orders all that is lacking when the first of the demanded items has waited for its delay.</summary>
    private struct PatientRule(Scenario scenario, Clock clock) : IOrderingRule
    {
        private readonly double[] _lacking = new double[scenario.Items.Count];
        private readonly double[] _delays = [.. scenario.Items.Select(item => Delay.Get(item).Value)];

        public bool IsTruckDue { get; private set; }

        public readonly double StartingSurplus(int item) => 0;

        public readonly bool Record(int item, double size)
        {
            _lacking[item] += size;
            if (size > 0)
            {
                clock.SetAlarm(Math.Min(clock.Alarm, clock.Now + _delays[item]));
            }

            return false;
        }

        public void OnAlarm() => IsTruckDue = true;

        public int Load(Span<TruckLine> lines)
        {
            TruckLine[] load =
                [.. _lacking.Select((units, i) => new TruckLine(i, units)).Where(line => line.Quantity > 0)];
            load.CopyTo(lines);
            Array.Clear(_lacking);
            IsTruckDue = false;
            return load.Length;
        }
    }

    private readonly struct RestlessRule(Clock clock, double step) : IOrderingRule
    {
        public bool IsTruckDue => false;

        public double StartingSurplus(int item) => 0;

        public bool Record(int item, double size)
        {
            clock.SetAlarm(clock.Now);
            return false;
        }

        public void OnAlarm() => clock.SetAlarm(clock.Now + step);

        public int Load(Span<TruckLine> lines) => 0;
    }
}
