using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Bench.Following;

/// <summary>One of the public order histories, with the truck that it is back-tested for.</summary>
/// <param name="Name">As the tables have it.</param>
/// <param name="Query">Reads it.</param>
/// <param name="Capacity">About five days of its demand; or for totals, one period.</param>
/// <param name="LeadTime">In days.</param>
/// <param name="From">The first day that is measured.</param>
internal sealed record PublicHistory(string Name, OrderQuery Query, double Capacity, double LeadTime, DateOnly From)
{
    private OrderHistory History => field ??= new(Query, warn: _ => { });

    public RecordedDemand[] Demands =>
        field ??= [.. History.Demands().Select(each => new RecordedDemand(each.Time, each.Item, each.Quantity))];

    public IReadOnlyList<string> Items => History.Items;

    public int Days => History.Window.Days;

    public int[] PeriodEnds => field ??= History.PeriodEnds;

    /// <summary>All of them, in the folder of public data that docs/measurements.md describes.</summary>
    public static PublicHistory[] In(string folder)
    {
        OrderQuery At(string path) => new([Path.Combine(folder, path)]);
        PublicHistory Cut(string name, double capacity, double leadTime, DateOnly from) =>
            new(name, At($"histories/{name}.csv.gz"), capacity, leadTime, from);

        // Codes that do not start with a digit are postage and the like.
        OrderQuery retail = At("online-retail") with { Include = [.. Enumerable.Range(0, 10).Select(x => $"{x}*")] };
        string[] forty =
            [.. File.ReadLines(Path.Combine(folder, "online-retail-items.csv")).Skip(1).Select(x => x.Split(',')[0])];
        OrderQuery bakery = At("bakery/BreadBasket_DMS.csv") with
        {
            TimeColumn = "1+2",
            ItemColumn = "4",
            CountsLines = true,
            Exclude = ["NONE"],
        };
        return
        [
            new("online-retail", retail, 5000, 5, new(2011, 3, 1)),
            new("online-retail, 40 goods", retail with { Include = forty }, 5000, 5, new(2011, 3, 1)),
            Cut("retail-second-half", 91_000, 5, new(2011, 9, 5)),
            new("wholesaler", At("wholesaler/orders.csv.gz"), 48_000, 5, new(2011, 3, 2)),
            new("supplygraph", At("supplygraph/sales-units.csv"), 50_000, 5, new(2023, 4, 20)),
            new("pharmacy", At("pharmacy/salesdaily.csv"), 300, 5, new(2016, 11, 20)),
            new("bakery", bakery, 500, 3, new(2017, 1, 19)),
            Cut("groceries", 270, 5, new(2014, 12, 31)),
            Cut("journey", 1100, 5, new(2017, 7, 2)),
            Cut("vegetables", 2000, 5, new(2022, 7, 1)),
            Cut("korean-bakery", 180, 5, new(2019, 12, 6)),
            Cut("vn2", 1800, 14, new(2023, 4, 10)),
            Cut("jewelry", 33_000, 14, new(1999, 6, 7)),
            Cut("man-parts", 9100, 14, new(2013, 11, 4)),
            Cut("stallion", 520_000, 30, new(2016, 12, 2)),
        ];
    }

    public int DayOf(DateOnly date) => date.DayNumber - History.Window.First.DayNumber;

    /// <summary>Its items with no demand, which is to be learnt, under QS.</summary>
    public Scenario Scenario(double? target) => new()
    {
        Policy = Policy.Qs,
        Capacity = Capacity,
        LeadTime = LeadTime,
        LevelMethod = LevelMethod.Following,
        Items =
        [
            .. Items.Select(name => new Item
            {
                Name = name,
                InterarrivalMean = 1,
                InterarrivalScv = 0,
                SizeMean = 0,
                SizeScv = 0,
                TargetFillRate = target,
            }),
        ],
    };

    public Served[] Backtest(IEnumerable<Scenario> scenarios, ReplayOptions options) =>
    [
        .. scenarios.AsParallel().AsOrdered()
            .Select(each => Served.Of(Simulator.Backtest([each], Demands, DayOf(From), Days, options)[0])),
    ];
}
