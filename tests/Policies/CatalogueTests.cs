using FullTruckload.Sim.Policies;

namespace FullTruckload.Tests.Policies;

/// <summary>The ways of loading a truck that skip most items, each against one that visits them all.</summary>
public class CatalogueTests
{
    [Theory]
    [InlineData("allocation")]
    [InlineData("risk")]
    public void Grouped_water_filling_sends_the_same_trucks_as_plain(string policy)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            Scenario scenario = Catalogue(random, Models.PolicyNamed(policy), _ => null) with { RiskScale = 2 };
            (IOrderingRule dense, IOrderingRule sparse) = policy == "risk"
                ? ((IOrderingRule)new RiskRule<PlainWaterFilling>(scenario.Resolved()),
                    (IOrderingRule)new RiskRule<GroupedWaterFilling>(scenario.Resolved()))
                : (new AllocationRule<PlainWaterFilling>(scenario.Resolved()),
                    new AllocationRule<GroupedWaterFilling>(scenario.Resolved()));
            int[] active = [.. Enumerable.Range(0, scenario.Items.Count).Where(i => scenario.Items[i].HasDemand)];
            int trucks = 0;
            while (trucks < 300)
            {
                (int item, double size) = (active[random.Next(active.Length)], 20 * random.NextDouble());
                Assert.Equal(dense.Record(item, size), sparse.Record(item, size));
                for (; dense.IsTruckDue; trucks++)
                {
                    double gap = Loads(dense, scenario).Zip(Loads(sparse, scenario), (x, y) => Math.Abs(x - y)).Max();
                    Within.Distance(0, gap, 1e-9 * scenario.Capacity, $"seed {seed}");
                    Assert.Equal(dense.IsTruckDue, sparse.IsTruckDue);
                }
            }
        }
    }

    /// <summary>Packs and quantities in quarters keep every sum exact, and make equal remainders common.</summary>
    [Fact]
    public void Packs_are_rounded_by_largest_remainder()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            double? Pack(int item) => seed % 2 == 0 ? 4 : item % 7 == 0 ? null : 1 << random.Next(4);
            Scenario scenario = Catalogue(random, Policy.Qs, Pack) with { Capacity = 256 };
            double[] packs = [.. scenario.Items.Select(item => item.PackSize ?? 0)];
            var (truck, lines) = (new Truck(scenario.Resolved()), new TruckLine[packs.Length]);
            for (int round = 0; round < 20; round++)
            {
                double[] wanted = new double[packs.Length + 3];
                for (int quarter = random.Next(900, 1025); quarter > 0; quarter--)
                {
                    wanted[(int)(packs.Length * Math.Pow(random.NextDouble(), 1 + round % 3))] += 0.25;
                }

                double[] expected = [.. packs.Select((pack, i) => wanted[i] - (pack > 0 ? wanted[i] % pack : 0))];
                double Share(int i) => packs[i] > 0 ? wanted[i] % packs[i] / packs[i] : 0;
                foreach (int i in Enumerable.Range(0, packs.Length).Where(i => Share(i) > 0).OrderByDescending(Share))
                {
                    expected[i] += expected.Sum() + packs[i] <= scenario.Capacity ? packs[i] : 0;
                }

                double[] loaded = new double[packs.Length];
                truck.AddRounded(wanted);
                Assert.Equal(expected.Count(load => load > 0), truck.Depart(lines, loaded));
                Assert.Equal(expected, loaded);
            }
        }
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(1e-9)]
    public void Remainders_are_sorted_however_crowded(double spread)
    {
        var (random, remainders) = (new Random(1), new Remainders(500));
        foreach (int count in new[] { 0, 1, 2, 500, 33 })
        {
            Remainder[] given =
                [.. Enumerable.Range(0, count).Select(i => new Remainder(0.3 + spread * random.Next(200) / 200, i))];
            given.CopyTo(remainders.Unsorted, 0);

            Assert.Equal(given.OrderByDescending(each => each.Share), remainders.Sort(count, least: 0.25).ToArray());
        }
    }

    private static Scenario Catalogue(Random random, Policy policy, Func<int, double?> pack) => Cases.Scenario(
        policy,
        capacity: 10 * Math.Pow(100, random.NextDouble()),
        leadTime: 2,
        Enumerable.Range(0, random.Next(1, 400)).Select(i =>
            Cases.Item($"{i}", 0.1 + random.NextDouble(), 1, i % 9 == 8 ? 0 : 10, 1) with { PackSize = pack(i) }));

    private static double[] Loads(IOrderingRule rule, Scenario scenario)
    {
        var (lines, loads) = (new TruckLine[scenario.Items.Count], new double[scenario.Items.Count]);
        foreach (TruckLine line in lines.AsSpan(0, rule.Load(lines)))
        {
            loads[line.ItemIndex] += line.Quantity;
        }

        return loads;
    }
}
