using System.Text;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using static FullTruckload.Tests.Tables.Workbook;

namespace FullTruckload.Tests.Tables;

/// <summary>Mutated input must end in a result or a message, without hanging or allocating much.</summary>
public sealed class ParserFuzzTests : TableTest
{
    private const long MaxBytesForOneInput = 64 << 20;

    private static readonly TimeSpan HangGuard = TimeSpan.FromMinutes(5);

    private static readonly string[] Awkward =
    [
        "", "", "0", "9", "-", "+", "99999999999", "2147483647", "e999", "ZZZZ", "<", "\"", "/", ":", ".", ",", ";",
        " ", "\n", "\r", "%", "(", "[", "'", "=", "#", "s", "T", "PM", "\0", "\u00A0", "\u0301", "\u1161", "\uD800",
    ];

    [Fact]
    public Task Text_tables() => Fuzz(1500, random => Read(Mutate(
        random,
        "Plan\nitem;level;size_mean\n\"a;\"\"b\"\"\n\";1,5;2\n12\" pipe;(3);1.234,5\nTotal;1;2",
        "sep=,\r\nitem,target_fill_rate (%),size_sd,size_mean\r\n=\"007\",95,1,1e3\r\nMu\u0308sli,90%,2,5\r\n")));

    [Fact]
    public Task Positions()
    {
        Scenario scenario = Definitions.Written.Completed("items = [{ name = 'A' }]").Grid[0].Variants[0].Scenario;
        const string Positions = "item,lot,on_hand,on_order,reserved,due_date\nA,1,1.5,2e3,3,2025-07-03\nA,2,-4,,,\n";
        const string Open = "item,warehouse,quantity,received,eta\nA,N,5,1,30/06/2025\nA,N,7,,2025-08-01\n";
        return Fuzz(1000, random =>
        {
            var table = PositionsTable.Read(
                Folder.Write("positions", Mutate(random, Positions)),
                random.Next(2) == 0 ? null : new TableSource(Folder.Write("open", Mutate(random, Open))),
                new(new TableOptions(), DateOrder: null, new DateOnly(2025, 7, 1), Warnings.Add));
            Assert.True(table.OfPlan(scenario.Items, [], Warnings.Add) is [var stock] && double.IsFinite(stock.Net));
        });
    }

    [Fact]
    public Task Numbers() => Fuzz(50_000, random => Assert.NotEqual(
        double.NaN,
        NumberParser.UnderEitherMark(Mutate(random, "1,234,567.89", "(1.234,5)", "12,34,567-", "9.5e-3 %"))));

    [Fact]
    public Task Dates_and_clocks() => Fuzz(50_000, random =>
    {
        string text = Mutate(
            random, "2024-03-15T14:30:00.123+01:00", "Fri, 15 Mar 2024 2:05 PM", "15/03/24 14:30 UTC", "45366.5",
            "20240315143000", "1710513000", "23:59:59,9Z", "12:00 am -0530");
        if (DateParser.TryParse(text, out WrittenDate date, out WrittenClock? clock))
        {
            Assert.All(DateOrders.All, order => Assert.InRange(date.Read(order)?.Year ?? 1000, 1000, 9999));
        }

        Assert.InRange((clock ?? ClockParser.Parse(text))?.Ticks ?? 0, 0, TimeSpan.TicksPerDay + TimeSpan.TicksPerHour);
    });

    [Fact]
    public Task Names() => Fuzz(20_000, random =>
    {
        string name = CellText.ItemName(Mutate(random, "Vie\u0302\u0323t\u2003\u1112\u1161\u11AB \U0001F600"));
        Assert.Equal(name, CellText.ItemName(name));
    });

    [Fact]
    public Task Number_formats() => Fuzz(20_000, random => Assert.False(
        CellFormat.Of(Mutate(random, "[$-409]d\\-mmm \"at\" h:mm", "[h]:mm", "00000"))
            .Apply(Math.Pow(-7, random.Next(-3, 400)), countsFrom1904: random.Next(2) == 0).IsEmpty));

    [Fact]
    public Task Code_formats() => Fuzz(20_000, random => Assert.False(
        CodeFormat.Of(Mutate(random, "\"A-\"0000;@", "[<100]000\\-000;[Red](###) ##_)", "\"x\"General", "\"A-\"@"))
            ?.Apply(new("7", random.Next(4) == 0 ? null : Math.Pow(7, random.Next(-1, 30)))).IsEmpty == true));

    [Fact]
    public Task Strict_times() => Fuzz(20_000, random =>
        IsoCell.Read(Mutate(random, "9999-12-31T23:59:59.99999979045242400Z", "P10675199DT2H48M5.477S", "T10:30:00")));

    [Fact]
    public Task Workbooks() => Fuzz(2000, random =>
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        Dictionary<string, string> parts = Parts(("Items", [
            ["item", "level", "note"],
            [FiveDigits(123), Formula("3+4", 7), Error("#N/A")],
            [new RawCell("t='s'", 0), null, Date(45413)],
        ]));
        parts["xl/sharedStrings.xml"] = "<sst><si><r><t>a_x0041_</t></r><r><t>b</t></r></si></sst>";
        parts[Sheet] = parts[Sheet].Replace("</sheetData>", "</sheetData><mergeCell ref='B2:C3'/>");
        string path = random.Next(2) == 0 ? Sheet : parts.Keys.ElementAt(random.Next(parts.Count));
        parts[path] = Mutate(random, parts[path]).Replace("\uD800", "");
        Read(random.Next(5) == 0 ? Mutate(random, Zip(parts)) : Zip(parts));
    });

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    [InlineData("zip")]
    public Task Archives(string kind)
    {
        byte[] archive = CompressionTests.Pack(kind, "item,level\nA,1\nAA,11\nAAA,111\n"u8.ToArray());
        return Fuzz(500, random => Read(Mutate(random, archive)));
    }

    /// <summary>The pages of this sample are read by our code. Its footer, which Parquet.Net reads, is kept.</summary>
    [Fact]
    public Task Parquet_flags()
    {
        byte[] sample = Sample("flags-v2.parquet");
        int footer = sample.Length - 8 - BitConverter.ToInt32(sample, sample.Length - 8);
        return Fuzz(300, random => Cells([.. sample[..5], .. Mutate(random, sample[5..footer]), .. sample[footer..]]));
    }

    private static Task Fuzz(int trials, Action<Random> trial) => Task.Run(() =>
    {
        int refused = 0;
        for (int seed = 0; seed < trials; seed++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception exception = Record.Exception(() => trial(new Random(seed)));
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.True(exception is null or InputException, $"Seed {seed}: {exception}");
            Assert.True(allocated <= MaxBytesForOneInput, $"Seed {seed} allocated {allocated} bytes");
            refused += exception is null ? 0 : 1;
        }

        Assert.True(refused < trials, "No input was read to its end");
    }).WaitAsync(HangGuard);

    private static string Mutate(Random random, params string[] samples)
    {
        var text = new StringBuilder(samples[random.Next(samples.Length)]);
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1);
            text.Remove(at, Math.Min(random.Next(3), text.Length - at));
            text.Insert(at, Awkward[random.Next(Awkward.Length)]);
        }

        return text.ToString();
    }

    private static byte[] Mutate(Random random, byte[] sample)
    {
        byte[] bytes = [.. sample];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return bytes;
    }
}
