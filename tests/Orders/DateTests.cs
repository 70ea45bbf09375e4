using FullTruckload.Sim.Experiments;

namespace FullTruckload.Tests.Orders;

public sealed class DateTests : OrdersTest
{
    [Theory]
    [InlineData(
        "2024-03-15 14:05:00",
        "2024-03-15T14:05", "2024/3/15 2:05 PM", "2024.03.15 14.05.00", "20240315T140500")]
    [InlineData(
        "2024-03-15 14:05:00",
        "15/03/2024 14:05", "3/15/2024 2:05:00\u202Fpm", "15.03.24, 14:05", "03-15-24 14:05")]
    [InlineData(
        "2024-03-15 14:05:00",
        "15-Mar-24 14:05", "Friday, March 15th, 2024 at 2:05 p.m.", "15. März 2024 14:05")]
    [InlineData(
        "2024-03-15 14:05:00",
        "45366.586806", "45366,5868055556", "1710511500", "1710511500000", "20240315140500")]
    [InlineData("2024-03-15 14:05:00", "2024-03-15T14:05:00Z", "2024-03-16T01:05+11:00", "2024-03-15 09:05:00 -0500")]
    [InlineData(
        "2024-03-15 14:05:00",
        "2024-03-15 19:35:00 UTC+5:30", "Fri, 15 Mar 2024 14:05:00 GMT", "2024-03-15 15:05+01")]
    [InlineData(
        "2024-03-15 00:00:00",
        "2024-03-15", "20240315", "45366", "15MAR2024", "Mar 15 2024 12:00 AM", "2024-03-14 24:00")]
    [InlineData("2024-03-15 12:00:00", "2024-03-15 12 PM", "2024-03-15 12:00:00.000000000")]
    [InlineData("2024-03-15 14:05:09.25", "2024-03-15 14:05:09.25", "2024-03-15T14:05:09,250Z")]
    public void ReadsEveryFormOfOneInstant(string expected, params string[] forms) => Assert.All(forms, form =>
    {
        // A second day in the same form, where the form alone does not show the year.
        string other = form.Contains("24 14", StringComparison.Ordinal)
            || form.Contains(".24,", StringComparison.Ordinal)
            ? form.Replace("15", "16", StringComparison.Ordinal)
            : "2024-03-20";
        Assert.Equal($"{expected} A 1", Show(Open(Query($"{Header}\"{form}\",A,1\n\"{other}\",A,1")))[0]);
    });

    [Theory]
    [InlineData("15 March")]
    [InlineData("Mar 15 14:05")]
    [InlineData("14:05")]
    [InlineData("15032024")]
    [InlineData("202413")]
    [InlineData("0001-01-01")]
    [InlineData("0000-00-00")]
    [InlineData("31/31/2024")]
    [InlineData("2023-02-29")]
    [InlineData("2024-03-15 25:00")]
    [InlineData("2024-03-15 14:05 PM")]
    [InlineData("2024-03-15 14:05 CST")]
    [InlineData("2024-03-15 14:05+25:00")]
    public void RefusesWhatIsNotAWholeDate(string text) =>
        Fit($"{Header}2024-03-20,A,1\n{text},A,1").Refused("orders.csv:3", $"'{text}' is not a date");

    [Theory]
    [InlineData("03/04/2024 05/04/2024 13/04/2024", "2024-04-03 to 2024-04-13")]
    [InlineData("03/04/2024 05/04/2024 05/13/2024", "2024-03-04 to 2024-05-13")]
    [InlineData("01/01/2024 02/02/2024", "2024-01-01 to 2024-02-02")]
    [InlineData("03/04/24 15/04/24", "2024-04-03 to 2024-04-15")]
    [InlineData("30/12/99 02/01/00", "1999-12-30 to 2000-01-02")]
    public void AnyDateMaySettleTheOrder(string dates, string window) =>
        Assert.Equal(window, Open(Query(Lines(dates))).Window.ToString());

    [Theory]
    [InlineData("03/04/2024 05/04/2024", "3 April 2024 or 4 March 2024", "month-first", "2024-03-04 to 2024-05-04")]
    [InlineData("03.04.24 05.04.24", "3 April 2024 or 4 March 2024", "day-first", "2024-04-03 to 2024-04-05")]
    [InlineData("24/03/15 24/03/20", "24 March 2015 or 15 March 2024", "year-first", "2024-03-15 to 2024-03-20")]
    public void StopsWhereNoDateDoes(string dates, string readings, string order, string window)
    {
        Fit(Lines(dates)).Refused("orders.csv:2", readings, "--date-order", order);
        Assert.Contains(window, Fit(Lines(dates), "--date-order", order).Succeeded().Error);
    }

    [Fact]
    public void RefusesDatesOfBothOrders()
    {
        Fit(Lines("13/04/2024 04/14/2024")).Refused("orders.csv:3", "day-first", "'13/04/2024' at");
        Fit(Lines("04/14/2024"), "--date-order", "day-first").Refused("orders.csv:2", "--date-order declares");
    }

    [Fact]
    public void OneFileSettlesTheOthers()
    {
        Folder.Write("a.csv", Lines("03/04/2024"));
        Folder.Write("b.csv", Lines("04/13/2024"));
        Assert.Equal("2024-03-04 to 2024-04-13", Open(new OrderQuery([Folder.Path])).Window.ToString());
    }

    [Theory]
    [InlineData("Order Date,Order Time", "2024-03-15,2:05 PM")]
    [InlineData("Datum,Uhrzeit", "15.03.2024,14:05:00")]
    [InlineData("date,time", "45366,0.586806")]
    [InlineData("date,time", "2024-03-15 00:00:00,1899-12-31T14:05:00")]
    [InlineData("ERDAT,ERZET", "20240315,140500", "erdat+erzet")]
    public void JoinsDateAndTimeColumns(string names, string cells, string option = null)
    {
        OrderQuery query = Query($"{names},item,qty\n{cells},A,1\n2024-03-20,,A,1") with { TimeColumn = option };
        Assert.Equal("2024-03-15 14:05:00 A 1", Show(Open(query))[0]);
    }

    [Fact]
    public void WarnsOfTimesWithAndWithoutOffsets()
    {
        Open(Query(Lines("2024-03-15T10:00+01:00 2024-03-16T10:00")));
        Assert.Contains("orders.csv:3: this time has no offset", Assert.Single(Warnings));
    }

    private static string Lines(string dates) =>
        Header + string.Concat(dates.Split(' ').Select(date => $"{date},A,1\n"));
}
