namespace FullTruckload.Tests.Reports;

/// <summary>Made-up results in the shape of a real study, and a declaration of each kind of figure and table.</summary>
internal static class Gallery
{
    public const string Definition = """
        title = "Gallery"
        description = '''
        One paragraph,
        on two lines.

        Another.'''

        [[figures]]
        name = "nine-series"
        x = "target_fill_rate"
        y = ["deviation_average", "deviation_of_mean"]
        series = ["interarrival_scv", "size_scv"]
        panel = "case"
        where = { variant = "qs" }

        [[figures]]
        name = "log"
        x = "capacity"
        x_scale = "log"
        y = "deviation_average"
        series = ["interarrival_scv", "size_scv"]
        panel = "case"

        [[figures]]
        name = "cloud"
        x = "fill_rate_difference"
        y = "stock_difference"
        series = "target_fill_rate"
        panel = "case"
        where = { variant = "qs", capacity = 500 }

        [[figures]]
        name = "items"
        x = "interarrival_mean"
        y = "stock_difference"
        per = "item"
        kind = "points"
        series = "case"
        panel = ["interarrival_scv", "size_scv"]
        where = [{ interarrival_scv = 0.4, size_scv = 0.4 }, { interarrival_scv = 1.6, size_scv = 1.6 }]

        [[figures]]
        name = "logit"
        x = "target_fill_rate"
        x_scale = "logit"
        y = "total_stock_difference"
        y_line = 0
        series = "case"

        [[figures]]
        name = "curve"
        x = "truck_rate"
        y = "total_stock"
        per = "capacity"
        kind = "lines"
        series = "variant"

        [[figures]]
        name = "text"
        x = "variant"
        y = "total_stock"
        series = ["case", "size_scv"]
        panel = "target_fill_rate"

        [[tables]]
        name = "both-ways"
        rows = ["case", "target_fill_rate"]
        where = { capacity = 500 }
        columns = [
          { label = "Paper", published = [["identical", 0.9, -2.3], ["identical", 0.95, -1.85]] },
          { label = "Ours", value = "total_stock_difference", where = { variant = "qs" } },
          { difference = ["Ours", "Paper"] },
          { label = "Regression", value = "stock_difference", intercept_on = "fill_rate_difference", decimals = 2 },
        ]
        """;

    private static readonly double[] Scvs = [0.4, 1, 1.6];

    public static List<object> Rows(int items = 8)
    {
        var random = new Random(1);
        var grid =
            from name in new[] { "identical", "non-identical" }
            from target in new[] { 0.9, 0.95, 0.99, 0.999 }
            from capacity in new[] { 500, 1000, 5000 }
            from arrivals in Scvs
            from sizes in Scvs
            select (name, target, capacity, arrivals, sizes);
        return
        [
            .. from point in grid.Index()
               from policy in new[] { "allocation", "qs" }
               from item in Enumerable.Range(0, items)
               let setting = point.Item
               let qs = policy == "qs" ? 1 : (double?)null
               let spread = 2 - setting.arrivals + (setting.sizes / 5)
               let deviation = (1 - setting.target) * spread * 50 / setting.capacity
               let saving = -(1.005 - setting.target) * (setting.name == "identical" ? 20 : 45)
               let gap = (random.NextDouble() - 0.3) * (1 - setting.target) / 5
               select new
               {
                   point = point.Index,
                   @case = setting.name,
                   variant = policy,
                   policy,
                   level_method = "approximation",
                   setting.capacity,
                   demands = 1e6,
                   item_count = items,
                   item = $"item-{item}",
                   interarrival_mean = Math.Sqrt(item + (setting.name.Length / 7.0)),
                   interarrival_scv = setting.arrivals,
                   size_scv = setting.sizes,
                   target_fill_rate = setting.target,
                   overall_fill_rate = setting.target + deviation,
                   total_stock = (setting.capacity + (3000 * setting.sizes)) * (qs ?? 1.1),
                   total_stock_half_width = 150.0,
                   truck_rate = 2000.0 / setting.capacity,
                   truck_rate_half_width = 0.08,
                   deviation_average = deviation,
                   deviation_average_half_width = 0.0003,
                   deviation_of_mean = deviation * 0.8,
                   deviation_max = deviation * 2,
                   deviation_min = 0,
                   fill_rate_difference = qs * gap,
                   fill_rate_difference_half_width = qs * 0.0005,
                   stock_difference = qs * (saving + (200 * gap) + (random.NextDouble() / 2)),
                   stock_difference_half_width = qs * 0.2,
                   total_stock_difference = qs * saving,
                   total_stock_difference_half_width = qs * 0.15,
               },
        ];
    }

    /// <summary>One grid point with two variants.</summary>
    public static IEnumerable<object> OnePoint(IReadOnlyList<string> names) =>
        from variant in new[] { "qs", "allocation" }
        from item in names.Index()
        select new
        {
            point = 0,
            variant,
            level_method = "given",
            item_count = names.Count,
            item = item.Item,
            interarrival_mean = 0.1 + (item.Index * 0.013),
            level = 100 + item.Index,
            fill_rate = 0.95 + (0.01 * Math.Sin(item.Index + variant.Length)),
            fill_rate_half_width = 0.002,
            mean_stock = 1000 * variant.Length / Math.Sqrt(item.Index + 1),
            overall_fill_rate = 0.95,
            deviation_average = 0.01,
        };
}
