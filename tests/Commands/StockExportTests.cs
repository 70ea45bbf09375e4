using FullTruckload.Tests.Replay;

namespace FullTruckload.Tests.Commands;

/// <summary>ftl load on positions as stock systems export them.</summary>
public sealed class StockExportTests : ReplayTest
{
    private const string Levels = """
        item,interarrival_mean,interarrival_scv,size_mean,size_scv,policy,level,level_method,date,capacity,lead_time
        A,1,1,6,1,qs,100,following,2025-07-01,100,3
        B,1,1,4,1,qs,60,following,2025-07-01,100,3
        C,1,1,0,1,qs,0,following,2025-07-01,100,3
        """;

    private const string Truck = "item,quantity\nA,60\nB,40\n";

    [Theory]
    [InlineData("item,on_hand,incoming,reserved\nA,340,0,300\nB,15,5,0", "")]
    [InlineData("Item Code,Warehouse,Actual Qty,Ordered Qty,Reserved Qty,Projected Qty\nA,W,9,40,9,0\nB,W,20,,,0", "")]
    [InlineData("item,on_hand,on_order,in_transit\nA,10,10,20\nB,20,0,0", "")]
    [InlineData("item,lot,on_hand,expiry_date\nA,1,30,2026-01-31\nA,2,10,\nA,3,99,2025-06-30\nB,4,20,2026-01-31", "")]
    [InlineData("item,location,on_hand\nA,shelf 1,40\nB,,20", "")]
    [InlineData("item,warehouse,on_hand\nA,North,40\nA,South,99\nB,North,20\nB,South,99", "--warehouse north")]
    [InlineData("item,warehouse,on_hand\nA,North,30\nA,South,10\nB,North,20\nB,East,99", "--warehouse North,South")]
    [InlineData("item,on_hand,on_order,expected_date\nA,40,600,2025-11-30\nB,5,15,2025-07-08", "")]
    [InlineData("item,on_hand,on_order\nA,15,600\nB,20,0", "--open-orders open.csv")]
    [InlineData("item,inventory_position\nA,615\nB,20", "--open-orders open.csv")]
    public void Each_gives_the_truck_of_its_positions(string positions, string options)
    {
        Folder.Write("open.csv", "item,open_qty,due_date,status\nA,25,2025-06-20,open\nA,575,2025-12-01,\n"
            + "B,9,2025-07-02,Cancelled\nB,9,,Received\n");

        Assert.Equal(Truck, Load(positions, options).Succeeded().Output);
    }

    [Theory]
    [InlineData("item,warehouse,on_hand\nA,N,1\nA,S,1\nB,N,1", "", "--warehouse: ")]
    [InlineData("item,warehouse,on_hand\nA,N,1\nA,S,1\nB,N,1", "--warehouse S", "no row for item 'B' in 'S'")]
    [InlineData("item,on_hand\nA,1\nB,1", "--warehouse S", "names a warehouse")]
    [InlineData("item,lot,on_hand,on_order\nA,1,1,50\nA,2,1,50\nB,1,1,0", "", "have the same units on order")]
    [InlineData("item,lot,on_hand\nA,1,9\nA,1,9\nB,1,1", "", "positions.csv:3: item 'A' appears twice")]
    [InlineData("item,on_hand,on_order,eta\nA,1,5,9999-12-31\nB,1,0,", "", "positions.csv:2: eta '9999-12-31'")]
    public void What_is_open_to_doubt_is_refused(string positions, string options, string cause) =>
        Load(positions, options).RefusedAtLast(cause);

    [Theory]
    [InlineData("item,on_hand,on_order,eta\nA,0,600,2025-11-30\nB,60,0,", "", "'A' (600 due 2025-11-30, not counted)")]
    [InlineData("item,on_hand,on_order,eta\nA,0,600,2025-06-30\nB,60,0,", "", "'A' (600 overdue since 2025-06-30)")]
    [InlineData("item,on_hand\nA,100\nB,-5", "", "backorders that no order covers: 'B' (5 backordered")]
    [InlineData("item,lot,on_hand,backorders\nA,1,9,6\nA,2,8,6\nB,1,60,0", "", "lots of 'A' have equal backorders")]
    [InlineData("item,on_hand\nA,100\nB,60", "--lead-time 28", "planned for a lead time of 3")]
    public void What_needs_attention_is_named(string positions, string options, string warning) =>
        Assert.Contains(warning, Load(positions, options).Succeeded().Error);

    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    public void The_backorders_of_an_item_that_has_stopped_are_loaded_and_named(string policy)
    {
        Folder.Write("levels.csv", Levels.Replace("qs", policy));
        Folder.Write("positions.csv", "item,on_hand,backorders\nA,900,0\nB,900,0\nC,0,140");

        Ftl load = Run("load levels.csv --positions positions.csv --format csv").Succeeded();
        Assert.Equal([100], Column(Run("load levels.csv --positions positions.csv --format json").Rows, "quantity"));
        Assert.Contains("'C' (140 backordered, no demand)", load.Error);
    }

    [Fact]
    public void An_item_with_no_load_among_items_that_have_one_is_refused()
    {
        Folder.Write("items.csv", "item,unit_load\ncompost,0.01\n");
        File.Copy(Repository.File("experiments/examples/orders.csv"), Folder["orders.csv"]);

        Run("follow orders.csv --items items.csv --policy qs --capacity 10 --lead-time 3 --target-fill-rate 0.95")
            .RefusedAtLast("there is no unit_load for", "'grit'");
    }

    private Ftl Load(string positions, string options)
    {
        Folder.Write("levels.csv", Levels);
        Folder.Write("positions.csv", positions);
        return Run($"load levels.csv --positions positions.csv --pack-size 1 --format csv {options}".TrimEnd());
    }
}
