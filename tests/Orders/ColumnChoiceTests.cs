namespace FullTruckload.Tests.Orders;

/// <summary>Columns are judged by what they hold, and an open choice is named.</summary>
public sealed class ColumnChoiceTests : OrdersTest
{
    private const string Boxes = "date,item,qty,unit|2024-03-01,A,12,pcs|2024-03-10,A,2,Box";

    [Theory]
    [InlineData("date,item,product,qty|2024-03-01,1,A,10|2024-03-01,2,B,10|2024-03-10,1,B,20", "A 1, B 3")]
    [InlineData("date,item,material,qty|2024-03-01,10,7001,10|2024-03-10,10,7002,20", "7001 1, 7002 2")]
    [InlineData("date,item,product,qty|2024-03-01,1,Bolt,10|2024-03-01,2,Nut,10|2024-03-10,1,Bolt,20", "1 3, 2 1")]
    [InlineData("date,item,product,qty|2024-03-01,1,Tools,10|2024-03-01,2,Tools,10|2024-03-10,1,Tools,20", "1 3, 2 1")]
    [InlineData("date,sku,product,qty|2024-03-01,,A,10|2024-03-10,,A,10", "A 2")]
    [InlineData("date,item,Quantity,UOM,Quantity (Base)|2024-03-01,A,1,BOX,12|2024-03-10,A,8,PCS,8", "A 2")]
    [InlineData(
        "date,item,qty,uom,stock_qty|2024-03-01,A,10,PC,500|2024-03-10,A,10,PC,490|2024-03-10,A,5,PC,485", "A 2.5")]
    [InlineData("date,item,qty,unit|2024-03-01,A,12,pcs|2024-03-10,A,8,EA|2024-03-10,B,10,kg", "A 2, B 1")]
    [InlineData("day,booked,item,qty|Fri,2024-03-01,A,12|Sun,2024-03-10,A,8", "A 2")]
    [InlineData("year,month,day,item,qty|2024,3,1,A,12|2024,3,10,A,8", "A 2")]
    [InlineData("date,A,B,Wochentag|2024-03-01,1,2,Friday|2024-03-02,3,4,Saturday", "A 2, B 3")]
    [InlineData("date,A.qty,B.qty|2024-03-01,1,2|2024-03-02,3,4", "A.qty 2, B.qty 3")]
    [InlineData("date,A,B|2024-03-01,144,2|2024-03-02,288,4|2024-03-03,144,2|2024-03-04,144,4", "A 180, B 3")]
    [InlineData("order,date,item,part,qty|1,2024-03-01,1,A,10|1,2024-03-01,2,B,10"
        + "|2,2024-03-10,1,A,10|2,2024-03-10,2,C,10", "A 2, B 1, C 1")]
    [InlineData("order,item,date,part,qty|1,10,2024-03-01,A,10|1,20,2024-03-01,B,10|2,10,2024-03-10,A,10", "A 2, B 1")]
    [InlineData("date,sku,Quantity,UoM,InvQty|2024-03-01,A,1,Box,12|2024-03-10,A,8,Nos,8", "A 2")]
    public void The_meant_columns_are_read(string text, string rates) => Assert.Equal(rates, Rates(text));

    [Theory]
    [InlineData(Boxes, "orders.csv:3: unit 'Box' is not 'pcs', in which item 'A' is counted at")]
    [InlineData("date,prod,pcs_sold|2024-03-01,7,5|2024-03-02,9,7", "'prod' seems to hold the codes of items")]
    [InlineData(
        "date,a,n|2024-03-01,1001,5|2024-03-02,1002,7|2024-03-03,1001,5|2024-03-04,1002,7", "'a' seems to hold")]
    [InlineData(
        "order,date,item,text,qty|1,2024-03-01,10,A,1|1,2024-03-01,20,B,1|2,2024-03-02,10,B,1|3,2024-03-05,10,C,1",
        "'item' seems to number the lines of each order")]
    [InlineData("date,item,amount|2024-03-01,A,5|2024-03-10,A,5", "or take each line as one unit with --count-lines")]
    [InlineData("2024-03-01,A,5|2024-03-10,A,5", "orders.csv:1: there is no header; this line has the columns 1 '2024")]
    [InlineData("date,item,description,qty|2024-03-01,10,Bolt,1|2024-03-02,10,Nut,1", "'item' seems to number")]
    [InlineData("date,artnum,n|2024-03-01,48213,5|2024-03-02,10077,7", "'artnum' seems to hold the codes of items")]
    [InlineData("date,item,qty,in|2024-03-01,A,2,Box|2024-03-10,A,6,Each", "in 'Each' is not 'Box'")]
    [InlineData("date,sku,qty,Packaging|2024-03-01,A,1,Box of 12|2024-03-10,A,8,Each", "'Each' is not 'Box of 12'")]
    public void An_open_choice_is_named(string text, string message) => Assert.Contains(message, Said(2, text));

    [Fact]
    public void A_named_quantity_is_added_across_units_with_a_warning() =>
        Assert.Contains("the quantities are added all the same", Said(0, Boxes, "--quantity-column qty"));

    [Theory]
    [InlineData("--item-column 3 --quantity-column 4", "A 2")]
    [InlineData("--item-column 3 --count-lines --time-column 1+2", "A 0.2")]
    public void A_file_with_no_header_has_its_columns_named_by_number(string options, string rates) =>
        Assert.Equal(rates, Rates("2024-03-01,09:00,A,5|2024-03-10,10:30,A,15", options));

    [Fact]
    public void With_nothing_that_could_be_a_quantity_each_line_is_one_unit()
    {
        const string Text = "transaction,date,item|1,2024-03-01,A|1,2024-03-01,A|2,2024-03-10,A";

        Assert.Equal("A 0.3", Rates(Text));
        Assert.Contains("no column holds a quantity, so each line counts as one unit", Said(0, Text));
    }
}
