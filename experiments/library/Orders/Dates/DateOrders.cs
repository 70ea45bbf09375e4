using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

internal static class DateOrders
{
    public const string Option = "--date-order";

    public static IReadOnlyList<DateOrder> All { get; } = Enum.GetValues<DateOrder>();

    public static string Name(this DateOrder order) => order switch
    {
        DateOrder.DayFirst => "day-first",
        DateOrder.MonthFirst => "month-first",
        _ => "year-first",
    };

    public static DateOrder Parse(string name, Location location) => TableHeader.Key(name) switch
    {
        "dayfirst" or "dmy" => DateOrder.DayFirst,
        "monthfirst" or "mdy" => DateOrder.MonthFirst,
        "yearfirst" or "ymd" => DateOrder.YearFirst,
        _ => throw new InputException(location, Spelling.Unknown("date order", name, [.. All.Select(Name)])),
    };
}
