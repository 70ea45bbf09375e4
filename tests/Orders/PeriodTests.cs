using System.Globalization;
using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Tests.Orders;

/// <summary>Totals by week, month or quarter, of ten units a day.</summary>
public sealed class PeriodTests : OrdersTest
{
    private const string Months = "date,item,qty|2024-01-31,A,310|2024-02-29,A,290|2024-03-31,A,310|2024-04-30,A,600";

    [Theory]
    [InlineData("date", "2024-01|2024-02|2024-03")]
    [InlineData("period", "01/2024|02/2024|03/2024")]
    [InlineData("Monat", "01.2024|02.2024|03.2024")]
    [InlineData("YearMonth", "202401|202402|202403")]
    [InlineData("month", "Jan-24|Feb-24|Mar-24")]
    [InlineData("when", "January 2024|February 2024|March 2024")]
    [InlineData("period", "2024M01|2024M02|2024M03")]
    [InlineData("Jahr,Monat", "2024,Januar|2024,Februar|2024,März")]
    [InlineData("date", "2024-01-01|2024-02-01|2024-03-01")]
    [InlineData("date", "2024-01-31 23:59:59|2024-02-29 23:59:59|2024-03-31 23:59:59")]
    [InlineData("date", "2024-01-31|2024-02-29|2024-03-29")]
    [InlineData("date", "2024-01-01T00:00+01:00|2024-02-01T00:00+01:00|2024-03-01T00:00+01:00")]
    public void Months_cover_their_days(string heading, string months)
    {
        string text =
            $"{heading},item,qty|" + string.Join('|', months.Split('|').Zip([310, 290, 310], (a, b) => $"{a},A,{b}"));

        Assert.Equal("A 10", Rates(text));
        Assert.Contains("2024-01-01 to 2024-03-31", Said(0, text));
        Assert.Contains("Totals cannot show the size of orders, or how demand varies within a month", Said(0, text));
    }

    [Theory]
    [InlineData("date", "2020-W52|2020-W53|2021-W01")]
    [InlineData("period", "KW 52/2020|KW 53/2020|KW 1/2021")]
    [InlineData("week", "202052|202053|202101")]
    [InlineData("Calendar week", "52.2020|53.2020|01.2021")]
    [InlineData("year,week", "2020,52|2020,53|2021,1")]
    [InlineData("date", "2020-12-21|2020-12-28|2021-01-04")]
    [InlineData("Week ending", "2020-12-27|2021-01-03|2021-01-10")]
    public void Weeks_cover_their_days(string heading, string weeks)
    {
        string text = $"{heading},item,qty|{weeks.Replace("|", ",A,70|")},A,70";

        Assert.Equal("A 10", Rates(text));
        Assert.Contains("2020-12-21 to 2021-01-10", Said(0, text));
    }

    [Theory]
    [InlineData("month,A,B|2024-01,310,31|2024-02,290,29")]
    [InlineData("item,2024-01,2024-02,Total|A,310,290,600|B,31,29,60|Total,341,319,660")]
    [InlineData("Name,Jan 2024,Feb 2024,Mar 2024,Q1 2024,Apr 2024|A,310,290,310,910,|B,31,29,31,91,")]
    [InlineData("sku,year,Jan,Feb|A,2024,310,290|B,2024,31,29|Tools Total,2024,341,319")]
    [InlineData("sku,text,202452,202501|A,Bolt,70,70|B,Nut,14,-")]
    [InlineData("sku,13/03/2024,14/03/2024|A,5,15|B,1,1")]
    [InlineData("quarter,item,qty|Q1 2024,A,910|Q1 2024,B,91|Q1 2024,Tools Total,1001|Q2 2024,A,910|Q2 2024,B,91")]
    [InlineData("year,month,item,qty|2024,1,A,310|2024,2,A,290|2024,Total,A,600|2024,1,B,60|2024,1,B Total,60")]
    [InlineData(
        "month,store,item,qty|2024-01,1,A,300|2024-01,2,A,10|2024-01,Total,A,310"
        + "|2024-02,1,A,290|2024-02,Total,A,290|2024-02,1,B,60")]
    [InlineData("item,Jan-24,Feb-24|A,310,290|Subtotal Bolts,310,290|B,31,29|Nuts Total,31,29")]
    [InlineData("date,item,qty|2024-01-31,A,310|2024-02-29,A,290|2024-02-29,B,60")]
    [InlineData("Row Labels,Jan-24,Feb-24|Tools,341,319|A,310,290|B,31,29|Grand Total,341,319")]
    [InlineData("sku,Jan-24,Feb-24|A,310,290|B,31,29|Result,341,319|Overall Result,341,319")]
    [InlineData("month,sku,qty|2024-01,A,310|2024-01,B,31|2024-01,All,341|2024-02,A,290|2024-02,B,29|2024-02,All,319")]
    [InlineData("sku,month,qty|A,2024-01,310|,2024-02,290|A Total,,600|B,2024-01,31|,2024-02,29|B Total,,60")]
    [InlineData("month,sku,qty|2024-01,A,310|,B,31|2024-01 Total,,341|2024-02,A,290|,B,29")]
    [InlineData("Year,Month,sku,qty|2024,1,A,310|,2,A,290|,2,B,60")]
    [InlineData("Item,Warehouse,Jan-24,Feb-24|A,N,300,280|,S,10,10|B,N,31,29")]
    [InlineData("period,sku,qty|001.2024,A,310|002.2024,A,290|002.2024,B,60")]
    public void Any_layout_gives_the_rates_without_its_subtotals(string text) => Assert.Equal("A 10, B 1", Rates(text));

    [Fact]
    public void An_items_several_rows_are_added_with_a_warning()
    {
        const string Text = "sku,measure,Jan-24,Feb-24|A,Qty,310,290|A,Revenue,3100,2900";

        Assert.Contains("some items have several rows, which are added up", Said(0, Text));
        Assert.Equal("A 10", Rates(Text, "--where measure=Qty"));
    }

    [Fact]
    public void The_window_is_that_of_all_items() =>
        Assert.Equal("A 10", Rates("item,year,Jan,Feb|A,2024,,600|B,2024,1,|,2024 Total,1,600", "--include A"));

    [Theory]
    [InlineData("--to 2024-03-31", "A 10")]
    [InlineData("--to 2024-04-29", "A 10")]
    [InlineData("--from 2024-04-01", "A 20")]
    [InlineData("--from 2024-03-02", "A 20")]
    public void A_window_holds_whole_periods(string options, string rates) =>
        Assert.Equal(rates, Rates(Months, options));

    [Theory]
    [InlineData("date,item,qty|2024-01,A,1|2024-W07,A,1", "", "orders.csv:3: date '2024-W07' is a week, but earlier")]
    [InlineData("week,item,qty|2024-W52,A,1|2024-W53,A,1", "", "orders.csv:3: week '2024-W53' is not a date")]
    [InlineData("date,item,qty|Mar-01,A,1|Mar-02,A,1|Mar-03,A,1", "", "if Mar-01 or the like is a day, add its year")]
    [InlineData("item,Jan,Feb|A,1,2", "", "the headings 'Jan', 'Feb' have no year")]
    [InlineData("item,2024-01,Jan 2024|A,1,2", "", "appears twice")]
    [InlineData(Months, "--from 2024-02-02 --to 2024-02-20", "--from and --to hold no whole one")]
    public void What_cannot_be_placed_is_refused(string text, string options, string message) =>
        Assert.Contains(message, Said(2, text, options));

    [Fact]
    public void Every_day_lies_in_the_iso_week_and_month_that_are_named_for_it()
    {
        var random = new Random(15);
        for (int i = 0; i < 2000; i++)
        {
            DateOnly day = new DateOnly(1990, 1, 1).AddDays(random.Next(30_000));
            string week = $"{ISOWeek.GetYear(day)}-W{ISOWeek.GetWeekOfYear(day)}";
            foreach (string name in new[] { week, $"{day:MMM yyyy}", $"Q{(day.Month + 2) / 3} {day.Year}" })
            {
                (CalendarPeriod period, DateOnly start) = PeriodParser.Parse(name, CalendarPeriod.Month).Value;

                Assert.Equal(start, period.Start(day));
                Assert.InRange(day, start, period.End(day));
                Assert.Equal(period.End(day).AddDays(1), period.Start(period.End(day).AddDays(1)));
            }
        }
    }
}
