namespace FullTruckload.Bench.Following;

/// <summary>
/// Plays the rules of the VN2 contest on the last year of its history. An order is placed as each week ends, and is on
/// the shelf two weeks later. Sales are lost, at 1 a unit, and a unit in stock at a week's end costs 0.2.
/// </summary>
internal sealed class Vn2Contest
{
    private const int Scored = 52, RunUp = 8;

    private readonly PublicHistory _history;
    private readonly IgnoredDays[] _outOfStock;

    // For each week and item: its sales, or null where it was not for sale.
    private readonly double?[][] _sales;

    private Vn2Contest(PublicHistory history, string folder)
    {
        var places = history.Items.Index().ToDictionary(each => each.Item, each => each.Index);
        int DayOf(string date) => history.DayOf(DateOnly.ParseExact(date, "O"));
        _history = history;
        _outOfStock =
        [
            .. from line in File.ReadLines(Path.Combine(folder, "histories", "vn2-out-of-stock.csv")).Skip(1)
               let cells = line.Split(',')
               where places.ContainsKey(cells[0])
               select new IgnoredDays(places[cells[0]], DayOf(cells[1]), DayOf(cells[2])),
        ];
        _sales = [.. history.PeriodEnds.Select(_ => history.Items.Select(_ => (double?)0).ToArray())];
        foreach (IgnoredDays days in _outOfStock)
        {
            Array.ForEach(
                _sales[(int)(days.FirstDay / 7)..(int)(days.LastDay / 7 + 1)], x => x[days.ItemIndex!.Value] = null);
        }

        Array.ForEach(history.Demands, each => _sales[(int)each.Time / 7][each.ItemIndex] = each.Size);
    }

    /// <summary>The units of each item to order, at their inventory positions.</summary>
    private delegate double[] Ordering(double[] positions);

    public static void Print(PublicHistory history, string folder)
    {
        var contest = new Vn2Contest(history, folder);
        Console.WriteLine("| VN2's rules | cost of six weeks, in the last year | in its last quarter |\n|---|--:|--:|");
        foreach ((string name, Func<int, Ordering> rule) in new (string, Func<int, Ordering>)[]
        {
            ("following levels, for least cost", contest.Following),
            ("four weeks of a seasonal moving average", contest.MovingAverage),
        })
        {
            double[] costs = contest.Play(rule);
            Console.WriteLine($"| {name} | {6 * costs[^Scored..].Average():N0} | {6 * costs[^13..].Average():N0} |");
        }

        Console.WriteLine();
    }

    /// <summary>The cost of each week, under a rule that is made for each from the weeks before it.</summary>
    private double[] Play(Func<int, Ordering> ruleFor)
    {
        int[] weeks = [.. Enumerable.Range(_sales.Length - Scored - RunUp, Scored + RunUp)];
        var items = new (double Stock, double Next, double Later)[_history.Items.Count];
        List<double> costs = [];
        foreach ((int week, Ordering rule) in weeks.Zip(weeks.AsParallel().AsOrdered().Select(ruleFor)))
        {
            double[] orders = rule([.. items.Select(item => item.Stock + item.Next + item.Later)]);
            double[] left = [.. items.Zip(_sales[week], (item, sales) => item.Stock + item.Next - (sales ?? 0))];
            items = [.. items.Select((item, i) => (Math.Max(left[i], 0), item.Later, orders[i]))];
            costs.Add(left.Sum(units => units > 0 ? 0.2 * units : -units));
        }

        return [.. costs];
    }

    /// <summary>What ftl follow and then ftl load give.</summary>
    private Ordering Following(int week)
    {
        var scenario = new Scenario
        {
            Policy = Policy.Periodic,
            ReviewPeriod = 7,
            LeadTime = 14,
            Unmet = UnmetDemand.Lost,
            Objective = Objective.Cost,
            Items =
            [
                .. from item in _history.Scenario(target: null).Items
                   select item with { PackSize = 1, HoldingCost = 0.2 / 7, ShortageCost = 1 },
            ],
        };
        var options = new ReplayOptions { PeriodEnds = _history.PeriodEnds[..week], IgnoredDays = _outOfStock };
        IEnumerable<RecordedDemand> known = _history.Demands.TakeWhile(each => each.Time < 7 * week);
        Scenario levels = Simulator.Follow([scenario], known, 7 * week, options)[0].Scenario;
        return positions =>
        {
            var order = Simulator.DueTrucks(levels, positions).SelectMany(lines => lines)
                .ToDictionary(line => line.ItemIndex, line => line.Quantity);
            return [.. positions.Select((_, item) => order.GetValueOrDefault(item))];
        };
    }

    /// <summary>
    /// A rule like the organiser's benchmark: the mean of the last 13 weeks for sale, with one weekly pattern for all
    /// items, and rounded to the nearest unit.
    /// </summary>
    private Ordering MovingAverage(int week)
    {
        double[] means = [.. _sales[..week].Select(items => items.Average() ?? 0)];
        double[] pattern = [.. Enumerable.Range(0, 52).Select(own => means.Where((_, i) => i % 52 == own).Average())];
        double ahead = Enumerable.Range(week, 4).Sum(next => pattern[next % 52]);
        double[] levels =
        [
            .. from item in Enumerable.Range(0, _history.Items.Count)
               let mean = Enumerable.Range(week - 13, 13).Average(past => _sales[past][item] / pattern[past % 52])
               select (mean ?? 0) * ahead,
        ];
        return positions => [.. levels.Zip(positions, (level, position) => Math.Max(Math.Round(level - position), 0))];
    }
}
