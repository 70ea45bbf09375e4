using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Tests.Studies;

/// <summary>The purchase orders of ftl order.</summary>
public sealed class OrderTests : BusinessTest
{
    [Theory]
    [InlineData("qs")]
    [InlineData("risk")]
    [InlineData("periodic")]
    [Trait("Tier", "Slow")]
    public void Ordering_each_morning_from_ones_own_stock_book_gives_the_backtests_trucks(string policy)
    {
        Change("suppliers.csv", "2025-12-18 to 2026-01-04", "2025-11-13 to 2025-11-30");

        AssertSameTrucks($"{Files} --policy {policy}", new(2025, 11, 1), days: 44);
    }

    [DataFact]
    [Trait("Tier", "Slow")]
    public void So_it_does_for_the_wholesaler_which_comes_close_to_its_target()
    {
        foreach (string name in new[] { "items.csv", "suppliers.csv" })
        {
            File.Copy(Path.Combine(Repository.Data, "wholesaler", name), Folder[name], overwrite: true);
        }

        using (var packed = File.OpenRead(Path.Combine(Repository.Data, "wholesaler", "orders.csv.gz")))
        using (var lines = new StreamReader(new GZipStream(packed, CompressionMode.Decompress)))
        {
            Folder.Write("orders.csv", lines.ReadToEnd()
                .Replace("StockCode,Quantity,InvoiceDate,Warehouse", "item,quantity,date,warehouse"));
        }

        JsonElement[] rows = AssertSameTrucks(Files, new(2011, 3, 2), days: 7);
        double Sum(string column) => rows.Sum(row => row.GetProperty(column).Deserialize<double?>() ?? 0);
        double units = Sum("units_demanded");
        Within.Distance(0.95, (units - Sum("units_missed")) / (units - Sum("units_unpreventable")), 0.02);
    }

    [Fact]
    public void A_lane_gets_what_follow_and_load_give_for_it()
    {
        const string Lane = "--where warehouse=North --include P* --items items.csv --policy qs --capacity 6 "
            + "--lead-time 14 --order-days Mon --target-fill-rate 0.95";
        Run($"follow orders.csv {Lane} --output levels.csv").Succeeded();

        Ftl load = Run("load levels.csv --positions positions.csv --open-orders open-orders.csv --warehouse North "
            + "--all --format json");
        Assert.Equal(
            load.Succeeded().Rows.Select(row => (Text(row, "item"), Number(row, "quantity"))).Order(),
            from row in Run($"{Order} --format json").Rows
            where (Text(row, "supplier"), Text(row, "warehouse")) == ("Potworks", "North")
            select (Text(row, "item"), Number(row, "quantity")));
        Assert.NotEmpty(load.Rows);
    }

    [Fact]
    public void It_orders_ahead_of_a_closure_and_not_in_one()
    {
        double FromQuarry() => Run($"{Order} --format json").Succeeded().Rows
            .Where(row => Text(row, "supplier") == "Quarry").Sum(row => Number(row, "load"));

        Assert.InRange(FromQuarry(), 24, 48);
        Change("suppliers.csv", "2025-12-18 to 2026-01-04", "24.12.2026");
        Assert.InRange(FromQuarry(), 0, 16);
        Change("suppliers.csv", "24.12.2026", "2025-W51");
        Assert.Equal(0, FromQuarry());
    }

    [Fact]
    public void Its_lines_are_the_next_runs_open_orders()
    {
        Run($"{Order} --output lines.csv").Succeeded();
        File.AppendAllLines(Folder["open-orders.csv"], Read(Folder["lines.csv"])
            .Select(line => $"{line["item"]},{line["warehouse"]},{line["quantity"]},{line["due_date"]}"));

        Ftl again = Run($"{Order} --format csv").Succeeded();
        Assert.Equal(
            "supplier,warehouse,truck,order_date,due_date,item,description,quantity,packs,load,second_load,cost,"
                + "position,level,reason,flags\n",
            again.Output);
        Assert.Contains("No truck is due on Monday 2025-12-15", again.Error);
        Run($"order {Files} --positions positions.csv --open-orders lines.csv --output none.xlsx --report none.html")
            .Succeeded();
    }

    [Fact]
    public void What_needs_attention_is_told_when_no_supplier_takes_orders()
    {
        Folder.Write("positions.csv", "item,warehouse,on_hand,backorders\n" + string.Concat(
            from row in Read(Folder["items.csv"])
            from warehouse in (string[])["North", "South"]
            let own = (row["item"], warehouse) switch
            {
                ("G101", "North") => "0,70",
                ("G102", "North") => "12,0",
                ("G107", "South") => "0,5",
                _ => "2000,0",
            }
            select $"{row["item"]},{warehouse},{own}\n"));
        Folder.Write("open-orders.csv", "sku,warehouse,qty,received,eta\nG101,north,600,0,2026-05-01\n"
            + "Q201,South,56,28,2025-12-01\nQ202,South,56,56,2025-12-01\n");

        var history = new OrderQuery([Folder["orders.csv"]]) { To = new(2025, 12, 13) };
        Answer answer = new Workbench(_ => { }).Order(
            new(history, Folder["suppliers.csv"], Folder["positions.csv"])
            {
                Items = Folder["items.csv"],
                OpenOrders = Folder["open-orders.csv"],
            });

        Table attention = answer.ExtraTables.Single(table => table.Name == "Attention");
        Assert.Equal(
            ["uncovered_backorders G101", "order_far_off G101", "order_overdue Q201", "runs_out G102",
                "owed_not_bought G107"],
            attention["concern"].Texts.Zip(attention["item"].Texts, (kind, item) => $"{kind} {item}"));
        Assert.Equal([70, 600, 28], attention["quantity"].Numbers.Take(3));
        Assert.Matches("^Look at 1 item with backorders.*No supplier takes orders on Sunday", answer.Verdict);
    }

    [Fact]
    public void A_line_far_beyond_all_sales_is_flagged()
    {
        Change("positions.csv", "P304,South,0,6", "P304,South,0,600");

        JsonElement[] rows = Run($"{Order} --format json").Succeeded().Rows;
        Assert.Equal(
            ["P304"], rows.Where(row => Text(row, "flags") == "unusual").Select(row => Text(row, "item")).Distinct());
    }

    [Fact]
    public void The_workbook_has_each_trucks_totals_and_prints_on_a_pages_width()
    {
        Run($"{Order} --output orders.xlsx").Succeeded();

        using ZipArchive workbook = ZipFile.OpenRead(Folder["orders.xlsx"]);
        string Part(string name) => new StreamReader(workbook.GetEntry($"xl/{name}.xml").Open()).ReadToEnd();
        Assert.Matches("Summary.*Items.*Trucks.*Attention.*Lanes.*Print_Titles", Part("workbook"));
        Assert.All(Enumerable.Range(1, 5), sheet => Assert.Matches(
            "(?s)fitToPage=.1.*fitToHeight=.0", Part($"worksheets/sheet{sheet}")));
    }

    [Fact]
    public void Threads_change_nothing() =>
        Assert.Equal(Run($"{Order} --format csv --threads 1").Output, Run($"{Order} --format csv --threads 5").Output);

    [Theory]
    [InlineData("suppliers.csv", "Quarry,5", "Quary,5", "is from supplier 'Quarry', which")]
    [InlineData("suppliers.csv", "Quarry,5", "Quarry,", "suppliers.csv:3: supplier 'Quarry': policy qs needs lead_t")]
    [InlineData("suppliers.csv", "Potworks", "Quarry", "suppliers.csv:4: supplier 'Quarry' appears twice")]
    [InlineData("suppliers.csv", "Mon Thu", "Mon Do", "suppliers.csv:3: order_days 'Mon Do' names no weekdays")]
    [InlineData("suppliers.csv", "2026-01-04", "2025-01-04", "suppliers.csv:3: the closed period from 2025-12-18")]
    [InlineData("suppliers.csv", "2026-01-04", "2062-01-04", "is longer than a year")]
    [InlineData("suppliers.csv", "2026-01-04", "New Year", "suppliers.csv:3: closed 'New Year' is not a date")]
    [InlineData("suppliers.csv", "order_days", "order_day", "did you mean 'order_days'?")]
    [InlineData("suppliers.csv", "lead_time", "lead_time (weeks)", "must be in calendar days")]
    [InlineData("items.csv", "G102,", "G1o2,", "items.csv: there is no row for 'G102', which the history has")]
    [InlineData("items.csv", "20 l,Greenfield", "20 l,", "items.csv:3: item 'G102' has no supplier")]
    [InlineData("items.csv", "discontinued", "run-out", "items.csv:8: item 'G107' has the status 'run-out'")]
    [InlineData("items.csv", "0.008333", "", "items.csv:3: there is no unit_load for 'G102'")]
    [InlineData("items.csv", "Quarry,28,28,", "Quarry,28,2800,", "its least line, of 2800, is larger than the truck")]
    [InlineData("positions.csv", "G102,South", "G1o2,South", "there is no row for item 'G102' in 'South'")]
    [InlineData("positions.csv", "South", "East", "there is no row for warehouse 'South'")]
    [InlineData("positions.csv", "G102,South", "G102,", "item 'G102' names no warehouse")]
    [InlineData("open-orders.csv", "Q201", "Q2o1", "open-orders.csv:2: item 'Q2o1' is neither in the items table")]
    [InlineData("open-orders.csv", "2025-12-11", "2052-12-11", "open-orders.csv:2: due_date '2052-12-11' is over")]
    [InlineData("open-orders.csv", "2025-12-11", "", "open-orders.csv:2: item 'Q201' has no due_date")]
    [InlineData("orders.csv", "2025-12-14,P307,South", "2025-12-14,P307,", "the line names no warehouse")]
    public void What_a_table_lacks_or_gets_wrong_is_refused(string file, string text, string into, string cause)
    {
        Change(file, text, into);

        Run(Order).RefusedAtLast(cause);
    }

    [Fact]
    public void A_suppliers_row_for_one_warehouse_keeps_what_it_leaves_blank()
    {
        IEnumerable<string> Lanes(Ftl order) => order.Succeeded().Rows.Where(row => Text(row, "supplier") == "Potworks")
            .Select(row => $"{Text(row, "warehouse")} {Text(row, "due_date")}").Distinct();
        Folder.Write("suppliers.csv", "supplier,warehouse,lead_time,capacity,order_days,closed\nGreenfield,,3,99,,\n"
            + "Quarry,,5,8,Mon,2025-12-15\nQuarry,South,7,,,\nPotworks,,14,6,Mon,\nPotworks,south,21,,,\n"
            + "Potworks,Suoth,1,,,\n");

        Ftl order = Run($"{Order} --format json");
        Assert.Equal(["North 2025-12-29", "South 2026-01-05"], Lanes(order));
        Assert.Contains("suppliers.csv:7: the history has no warehouse 'Suoth'", order.Error);
    }

    [Fact]
    public void A_capacity_in_the_wrong_unit_gets_a_warning()
    {
        Change("suppliers.csv", "Potworks,14,6,", "Potworks,14,6000,");

        Assert.Contains("check that capacity and unit_load are in one unit", Run(Order).Succeeded().Error);
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Returns the back-test's rows.</summary>
    private JsonElement[] AssertSameTrucks(string files, DateOnly from, int days)
    {
        JsonElement[] rows =
            Run($"backtest {files} --from {from:O} --trucks trucks.csv --format json").Succeeded().Rows;
        var book = rows.ToDictionary(
            row => (Text(row, "warehouse"), Text(row, "item")), row => Number(row, "starting_position"));
        var items = Read(Folder["items.csv"]).ToDictionary(row => row["item"]);
        var suppliers = Read(Folder["suppliers.csv"]).ToDictionary(row => row["supplier"]);
        var sales = Read(Folder["orders.csv"]).ToLookup(line => line["date"][..10]);
        var sent = Read(Folder["trucks.csv"]).ToLookup(line => line["ordered_at"][..10]);

        int count = 0;
        foreach (DateOnly day in Enumerable.Range(0, days).Select(from.AddDays))
        {
            Folder.Write("book.csv", "warehouse,item,inventory_position\n" + string.Concat(
                book.Select(each => FormattableString.Invariant($"{each.Key.Item1},{each.Key.Item2},{each.Value}\n"))));
            JsonElement[] lines =
                Run($"order {files} --positions book.csv --to {day.AddDays(-1):O} --format json").Succeeded().Rows;

            Assert.Equal(
                sent[$"{day:O}"].Select(line => (line["warehouse"], line["item"], Parse(line["quantity"]))).Order(),
                lines.Select(line => (Text(line, "warehouse"), Text(line, "item"), Number(line, "quantity"))).Order());
            AssertKeepsTheRules(lines, items, suppliers, day);
            count += lines.Length;
            Array.ForEach(lines, x => book[(Text(x, "warehouse"), Text(x, "item"))] += Number(x, "quantity"));
            foreach (Dictionary<string, string> sale in sales[$"{day:O}"])
            {
                string item = items[sale["item"]]["replaced_by"] is [_, ..] heir ? heir : sale["item"];
                var key = (sale["warehouse"], item);
                book[key] = book.GetValueOrDefault(key) - Math.Max(Parse(sale["quantity"]), 0);
            }
        }

        Assert.True(count > 50, $"Only {count} lines were ordered.");
        return rows;
    }

    private static void AssertKeepsTheRules(
        JsonElement[] lines,
        Dictionary<string, Dictionary<string, string>> items,
        Dictionary<string, Dictionary<string, string>> suppliers,
        DateOnly day)
    {
        foreach (var truck in lines.GroupBy(x => (Text(x, "supplier"), Text(x, "warehouse"), Number(x, "truck"))))
        {
            Dictionary<string, string> supplier = suppliers[truck.Key.Item1];
            Assert.Contains($"{day:ddd}", supplier["order_days"].Replace("Mon-Fri", "Mon Tue Wed Thu Fri"));
            Assert.False(supplier.GetValueOrDefault("closed") is [_, ..] closed
                && day >= DateOnly.Parse(closed[..10], null) && day <= DateOnly.Parse(closed[^10..], null));
            double Load(string column) =>
                truck.Sum(line => Number(line, "quantity") * Parse(items[Text(line, "item")][column]));
            Assert.InRange(Load("unit_load"), 0, Parse(supplier["capacity"]) + 1e-6);
            Assert.InRange(Load("second_unit_load"), 0, supplier["second_capacity"] is [_, ..] kg ? Parse(kg) : 1e9);
            Assert.All(truck, line =>
            {
                Dictionary<string, string> item = items[Text(line, "item")];
                Assert.Equal(("active", "", truck.Key.Item1), (item["status"], item["replaced_by"], item["supplier"]));
                Assert.Equal(0, Number(line, "quantity") % Parse(item["pack_size"]));
                Assert.InRange(Number(line, "quantity"), Parse(item["min_order_quantity"]), 1e9);
                Assert.Equal($"{day.AddDays((int)Parse(supplier["lead_time"])):O}", Text(line, "due_date"));
            });
        }
    }
}
