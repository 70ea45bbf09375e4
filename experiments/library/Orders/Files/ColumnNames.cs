using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The usual names of an order history's columns, each list in order of preference.</summary>
internal static class ColumnNames
{
    public static IReadOnlyList<string> Times { get; } = Words(
        "order_datetime order_timestamp order_date ordered_at date_ordered timestamp datetime date order_time "
        + "invoice_date transaction_date sales_date sale_date document_date posting_date created_at ship_date "
        + "shipping_date delivery_date bestelldatum auftragsdatum orderdatum datum fecha "
        + "time day ds week month period");

    public static IReadOnlyList<string> Items { get; } = Words(
        "item sku item_id item_code item_number item_no stock_code product_id product_code product_number product_no "
        + "sku_id sku_code article_number article_no article_id part_number part_no material_number material product "
        + "article part artikelnummer artikelnr artikel artículo articolo item_name product_name");

    public static IReadOnlyList<string> Quantities { get; } = Words(
        "quantity_ordered ordered_quantity order_quantity qty_ordered ordered_qty order_qty quantity qty units demand "
        + "units_sold quantity_sold qty_sold sales_quantity sales_qty pieces pcs bestellmenge menge anzahl aantal "
        + "quantité cantidad quantità");

    public static IReadOnlyList<string> Forecasts { get; } =
        [.. Words("forecast forecast_quantity forecast_qty yhat"), .. Quantities];

    public static IReadOnlyList<string> Customers { get; } =
        Words("customer_id customer_number customer_no customer_code customer client_id client customer_name kunde");

    private static readonly string[] QuantityWords = Words("qty quantit menge cantidad aantal");
    private static readonly HashSet<string> TimeKeys = Keys(Times);
    private static readonly HashSet<string> ItemKeys = Keys(Items);
    private static readonly HashSet<string> QuantityKeys = Keys(Quantities);
    private static readonly HashSet<string> KnownKeys = Keys(Times.Concat(Items).Concat(Quantities));

    private static readonly HashSet<string> RemarkKeys = Keys(Times.Concat(Words(
        "year quarter weekday day_of_week week_number week_no hour index note notes remark remarks comment comments")));

    public static bool IsKnown(string name) => KnownKeys.Contains(TableHeader.Key(name));

    public static bool IsTime(string name) => TimeKeys.Contains(TableHeader.Key(name));

    public static bool IsItem(string name) => ItemKeys.Contains(TableHeader.Key(name));

    /// <summary>Also true of names such as "Qty Shipped", which are too uncertain to be taken unasked.</summary>
    public static bool MayBeQuantity(string name) => QuantityKeys.Contains(TableHeader.Key(name))
        || QuantityWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a wide table's column says more about the date, rather than being an item.</summary>
    public static bool IsRemark(string name) => RemarkKeys.Contains(TableHeader.Key(name));

    /// <summary>The names that the time of day may have beside a date's column.</summary>
    public static IEnumerable<string> ClocksOf(string date) =>
        Words("time time_of_day uhrzeit zeit tijd heure hora")
            .Prepend(TableHeader.Key(date).Replace("date", "time", StringComparison.Ordinal))
            .Where(name => name.Length > 0 && name != TableHeader.Key(date));

    private static string[] Words(string list) => list.Split(' ');

    private static HashSet<string> Keys(IEnumerable<string> names) => [.. names.Select(TableHeader.Key)];
}
