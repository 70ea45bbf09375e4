namespace FullTruckload.Bench.Following;

/// <summary>How often the range for the next truck's date holds it, on mornings of the public histories.</summary>
internal static class NextTruckStudy
{
    /// <summary>The mornings that are tried of each back-test, evenly spaced.</summary>
    private const int Mornings = 24;

    /// <summary>Each history is tried with its own truck, and with one that holds so many times as much.</summary>
    private const int Larger = 4;

    public static void Print(IEnumerable<PublicHistory> histories)
    {
        Console.WriteLine("| history | mornings | sooner, % | within, % | later, % |\n|---|--:|--:|--:|--:|");
        List<int> all = [];

        // Totals do not show on which day a truck would have left.
        foreach (PublicHistory history in histories.Where(each => each.PeriodEnds is []))
        {
            int[] sides = Sides(history);
            all.AddRange(sides);
            PrintRow(history.Name, sides);
        }

        PrintRow("all", all);
        Console.WriteLine();
    }

    /// <summary>For each morning with no truck due: −1 if the next came before the range, 1 if after, or 0.</summary>
    public static int[] Sides(PublicHistory history) =>
        [.. Try(history, history.Capacity), .. Try(history, Larger * history.Capacity)];

    private static void PrintRow(string name, IReadOnlyCollection<int> sides)
    {
        string Share(int side) => $"{100.0 * sides.Count(each => each == side) / sides.Count:0}";
        Console.WriteLine($"| {name} | {sides.Count} | {Share(-1)} | {Share(0)} | {Share(1)} |");
    }

    private static int[] Try(PublicHistory history, double capacity)
    {
        Scenario scenario = history.Scenario(0.95) with { Capacity = capacity };
        int first = history.DayOf(history.From);
        List<(double Time, TruckLine[] Lines)> trucks = [];
        var options =
            new ReplayOptions { OnTruck = (_, time, lines) => trucks.Add((first + time + 1e-7, [.. lines])) };
        ReplayResult start = Simulator.Backtest([scenario], history.Demands, first, history.Days, options)[0].Replay;

        int? SideOn(int day)
        {
            RecordedDemand[] past = [.. history.Demands.TakeWhile(each => each.Time < day)];
            double[] positions = [.. start.StartingStock.Zip(start.StartingOnOrder, (stock, coming) => stock + coming)];
            foreach (RecordedDemand demand in past.Where(each => each.Time >= first))
            {
                positions[demand.ItemIndex] -= demand.Size;
            }

            foreach (TruckLine line in trucks.Where(truck => truck.Time < day).SelectMany(truck => truck.Lines))
            {
                positions[line.ItemIndex] += line.Quantity;
            }

            Scenario today = Simulator.Follow([scenario], past, day)[0].Scenario;
            int wait = (int)(trucks.First(truck => truck.Time >= day).Time - day);
            return Simulator.WaitForTruck(today, positions)?.Simulated is not var (early, _, late) ? null
                : wait < (int)early ? -1
                : wait > (int)late ? 1 : 0;
        }

        // After the last truck, no wait is seen to end.
        int days = (int)trucks[^1].Time - first;
        IEnumerable<int> mornings = Enumerable.Range(0, Mornings).Select(i => first + i * days / Mornings).Distinct();
        return [.. mornings.AsParallel().AsOrdered().Select(SideOn).OfType<int>()];
    }
}
