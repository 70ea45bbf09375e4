using Xunit.Abstractions;
using static FullTruckload.Tests.Following.Histories;

namespace FullTruckload.Tests.Following;

/// <summary>What one bad line, gap or promotion may do to following levels. The histories are random.</summary>
public sealed class RobustnessTests(ITestOutputHelper output)
{
    [Fact]
    public void No_single_line_moves_the_other_items_levels_by_more_than_a_few_per_cent() => AssertOthersAlone(own =>
    {
        var line = new RecordedDemand(
            own.Days * own.Random.NextDouble(), own.Item, Math.Pow(10, 1 + 4 * own.Random.NextDouble()));

        return [own.Follow([.. own.Lines, line])];
    });

    [Fact]
    public void A_line_long_before_the_others_leaves_the_levels_alone() => AssertOthersAlone(own =>
    {
        int gap = own.Random.Next(30, 900);
        RecordedDemand[] later = [.. own.Lines.Select(line => line with { Time = line.Time + gap })];

        FollowedLevels levels = Follow(own.Scenario, [new(0.5, own.Item, 3), .. later], own.Days + gap);
        Assert.InRange(own.Change(levels, own.Item), 0, 0.1);
        Assert.All(levels.Surprises, each => Assert.InRange(each.LastDay - Math.Max(each.Day, gap), -gap, 40));
        return [levels];
    });

    [Fact]
    public void An_items_gap_leaves_all_levels_alone_and_is_named_unless_it_is_marked() => AssertOthersAlone(own =>
    {
        int length = own.Random.Next(14, 50);
        int first = own.Days - length - own.Random.Next(2) * own.Random.Next(60);
        RecordedDemand[] lines =
            [.. own.Lines.Where(
                line => line.ItemIndex != own.Item || line.Time < first || line.Time >= first + length)];

        FollowedLevels unmarked = own.Follow(lines);
        FollowedLevels marked = own.Follow(lines, new IgnoredDays(own.Item, first, first + length - 1));
        Assert.All([unmarked, marked], levels => Assert.InRange(own.Change(levels, own.Item), 0, 0.15));
        Silence silence = Assert.Single(unmarked.Silences);
        Assert.Equal(own.Item, silence.ItemIndex);
        Assert.InRange(first - silence.FirstDay, 0, 3);
        Assert.InRange(silence.LastDay - (first + length - 1), 0, 3);
        Assert.Empty(marked.Silences);
        return [unmarked, marked];
    });

    [Fact]
    public void An_items_promotion_leaves_the_others_alone_and_itself_too_if_it_is_marked() => AssertOthersAlone(own =>
    {
        int first = own.Days - 7 - own.Random.Next(40);
        RecordedDemand[] lines =
        [
            .. own.Lines.Select(line => line.ItemIndex == own.Item && line.Time >= first && line.Time < first + 7
                ? line with { Size = 4 * line.Size }
                : line),
        ];

        FollowedLevels marked = own.Follow(lines, new IgnoredDays(own.Item, first, first + 6));
        Assert.InRange(own.Change(marked, own.Item), 0, 0.1);
        return [own.Follow(lines), marked];
    });

    [Theory]
    [InlineData(45, 0.01)]
    [InlineData(100, 0.03)]
    [InlineData(30, 0.2)]
    public void A_soft_launch_does_not_hold_the_levels_back(int days, double share)
    {
        double Served(int seed) => Backtest(
            Scenario(Policy.Qs, 6, 1000, 3), Generate(seed, 6, 365, (_, day) => day < days ? 3 * share : 3), 182, 365)
            .Replay.Achieved.OverallFillRate.Value.Value;

        Within.Distance(0.95, Enumerable.Range(0, 12).Average(Served), 0.015);
    }

    [Fact]
    public void Days_that_are_ignored_for_all_items_are_as_if_they_had_not_been()
    {
        var own = new Case(3);
        RecordedDemand[] sale = [.. Generate(4, own.Levels.Length, own.Days + 14, (_, day) => day < own.Days ? 0 : 20)];

        FollowedLevels levels = Follow(
            own.Scenario, [.. own.Lines, .. sale], own.Days + 14, new() { IgnoredDays = [new(null, own.Days, 9999)] });
        Assert.All(levels.Items, (each, i) => Within.Distance(1, each.Item.Level.Value / own.Levels[i], 0.02));
    }

    [Fact]
    public void Days_and_periods_that_make_no_sense_are_refused() => Assert.All(
        new ReplayOptions[]
        {
            new() { IgnoredDays = [new(99, 0, 1)] },
            new() { IgnoredDays = [new(0, 5, 4)] },
            new() { PeriodEnds = [7, 14] },
            new() { PeriodEnds = [14, 14, 28] },
        },
        options => Assert.Throws<ArgumentException>(() => Follow(Scenario(Policy.Qs, 2, 100, 1), [], 28, options)));

    /// <summary>
    /// Any change sends trucks at other times, and the correction then meets other misses. So the levels of the item
    /// that moves most are held to 2 % on average, 5 % in nine cases of ten, and 10 % in all.
    /// </summary>
    private void AssertOthersAlone(Func<Case, FollowedLevels[]> change)
    {
        double[] moves =
        [
            .. from seed in Enumerable.Range(0, 100)
               let own = new Case(seed)
               from levels in change(own)
               let most =
                   Enumerable.Range(0, own.Levels.Length).Except([own.Item]).Max(item => own.Change(levels, item))
               orderby most
               select most,
        ];

        output.WriteLine(
            $"mean {moves.Average():P1}, nine in ten {moves[moves.Length * 9 / 10]:P1}, most {moves[^1]:P1}");
        Assert.InRange(moves.Average(), 0, 0.02);
        Assert.InRange(moves[moves.Length * 9 / 10], 0, 0.05);
        Assert.InRange(moves[^1], 0, 0.1);
    }

    /// <summary>Steady demand for 5 to 12 items, of which one is singled out.</summary>
    private sealed class Case
    {
        public Case(int seed)
        {
            Random = new Random(seed);
            double[] rates = [.. Enumerable.Range(0, Random.Next(5, 13)).Select(_ => 3 + 6 * Random.NextDouble())];
            (Days, Item) = (Random.Next(180, 500), Random.Next(rates.Length));
            Lines = Generate(seed, rates.Length, Days, (item, _) => rates[item]);
            Scenario = Scenario(Policy.Qs, rates.Length, 10 * rates.Sum() * Random.Next(2, 10), Random.Next(1, 8));
            Levels = [.. Follow(Lines).Items.Select(each => each.Item.Level.Value)];
        }

        public Random Random { get; }

        public int Days { get; }

        public int Item { get; }

        public RecordedDemand[] Lines { get; }

        public Scenario Scenario { get; }

        public double[] Levels { get; }

        public FollowedLevels Follow(RecordedDemand[] lines, params IgnoredDays[] ignored) =>
            Histories.Follow(Scenario, InOrder(lines), Days, new() { IgnoredDays = ignored });

        public double Change(FollowedLevels levels, int item) =>
            Math.Abs(levels.Items[item].Item.Level.Value / Levels[item] - 1);
    }
}
