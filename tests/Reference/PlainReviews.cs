namespace FullTruckload.Tests.PlainReference;

/// <summary>
/// Order-up-to policies with reviews, items' own lead times and lost sales, in the most obvious code. Loads are a
/// fluid. It shares nothing with the engine but the demands that it is given.
/// </summary>
internal sealed class PlainReviews(Scenario scenario)
{
    private readonly List<(double Time, int Item, double Units)> _road = [];
    private readonly HashSet<(double Time, int Item)> _deliveries = [];
    private double _now;
    private double _lastReview;
    private double _unitsSinceReview;

    public PlainItem[] Items { get; } =
    [
        .. scenario.Items.Select(
            item => new PlainItem(item) { NetStock = item.Level.Value, Position = item.Level.Value }),
    ];

    public int Trucks { get; private set; }

    public int[] Cycles { get; } = new int[scenario.Items.Count];

    public int[] StockOuts { get; } = new int[scenario.Items.Count];

    private bool[] HasLost { get; } = new bool[scenario.Items.Count];

    private double NextReview => _lastReview + scenario.ReviewPeriod ?? double.PositiveInfinity;

    public void Run(IEnumerable<PlainDemand> demands, double end)
    {
        foreach ((double time, int index, double size) in demands)
        {
            AdvanceTo(time);
            PlainItem item = Items[index];
            double served = Math.Clamp(item.NetStock, 0, size);
            double taken = scenario.Unmet == UnmetDemand.Lost ? served : size;
            HasLost[index] |= size - taken > item.Crumb;
            item.UnitsDemanded += size;
            item.UnitsServed += served;
            item.Lines++;
            item.NetStock -= taken;
            item.Position -= taken;
            _unitsSinceReview += size;
            if (_unitsSinceReview >= scenario.ReviewQuantity
                || (scenario.ReviewQuantity ?? scenario.ReviewPeriod) is null)
            {
                Review();
            }
        }

        AdvanceTo(end);
    }

    private void AdvanceTo(double time)
    {
        while (_road.Select(line => line.Time).Append(NextReview).Min() is var next && next <= time)
        {
            HoldUntil(next);
            if (next == NextReview)
            {
                Review();
            }

            foreach ((_, int index, double units) in _road.Where(line => line.Time == next))
            {
                if (_deliveries.Add((next, index)))
                {
                    Cycles[index]++;
                    StockOuts[index] += HasLost[index] || Items[index].NetStock < -Items[index].Crumb ? 1 : 0;
                }

                HasLost[index] = false;
                Items[index].NetStock += units;
            }

            _road.RemoveAll(line => line.Time == next);
        }

        HoldUntil(time);
    }

    private void HoldUntil(double time)
    {
        foreach (PlainItem item in Items)
        {
            item.StockTime += Math.Max(item.NetStock, 0) * (time - _now);
            item.BackorderTime += Math.Max(-item.NetStock, 0) * (time - _now);
        }

        _now = time;
    }

    private void Review()
    {
        (_lastReview, _unitsSinceReview) = (_now, 0);
        double? Must(Item item) =>
            item.MustOrderUnits ?? (item.MustOrderCover ?? scenario.MustOrderCover) * item.DemandRate;
        double? Can(Item item) =>
            item.CanOrderUnits ?? (item.CanOrderCover ?? scenario.CanOrderCover) * item.DemandRate;
        bool IsDown(int i, double? units) => Items[i].Level - Items[i].Position >= Math.Max(units ?? 0, 2e-6) - 1e-6;

        int[] all = [.. Enumerable.Range(0, Items.Length)];
        int[] ordered = all.Any(i => IsDown(i, Must(scenario.Items[i])))
            ? [.. all.Where(i => IsDown(i, Can(scenario.Items[i]) ?? Must(scenario.Items[i])))]
            : [];
        double wanted = ordered.Sum(i => Items[i].Level - Items[i].Position);

        // Full trucks leave, and then the rest if it is enough.
        double full = Math.Floor(wanted / scenario.Capacity + 1e-9);
        double rest = full > 0 ? wanted - full * scenario.Capacity : wanted;
        double least = scenario.MinUtilisation ?? (scenario.Policy == Policy.Qs ? 1 : 0);
        bool restLeaves = rest > 1e-6 && rest / scenario.Capacity >= least - 1e-9;
        Trucks += (int)full + (restLeaves ? 1 : 0);
        foreach (int i in full > 0 || restLeaves ? ordered : [])
        {
            double units = (Items[i].Level - Items[i].Position) * (restLeaves ? 1 : 1 - rest / wanted);
            Items[i].Position += units;
            _road.Add((_now + (scenario.Items[i].LeadTime ?? scenario.LeadTime), i, units));
        }
    }
}
