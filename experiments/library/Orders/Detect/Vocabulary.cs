namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The headings and words that the order reader knows. Those of dates are in CalendarWords.</summary>
internal static class Vocabulary
{
    // Whole headings.
    public static readonly Terms
        Dates = new("order_datetime order_timestamp order_date ordered_at date_ordered timestamp datetime date "
            + "order_time invoice_date transaction_date sales_date sale_date document_date posting_date created_at "
            + "ship_date shipping_date delivery_date bestelldatum auftragsdatum orderdatum datum fecha"),
        Days = new("day day_of_month tag dag jour día"),
        Months = new("month month_number month_no month_name monat maand mois mes mese"),
        Years = new("iso_year year yr jahr jaar année año anno"),
        Times = new($"{Dates} time {Days} ds date_order purchase_date date_created created_on belegdatum "
            + "rechnungsdatum buchungsdatum week iso_week year_week calendar_week week_number week_no wk kw "
            + $"kalenderwoche woche semaine semana {Months} year_month calendar_month period periode quarter quartal "
            + "period_start week_start month_start period_end week_ending month_end"),
        Clocks = new("time time_of_day uhrzeit zeit tijd heure hora"),
        Remarks = new($"{Times} {Years} weekday weekday_name day_name day_of_week hour index note notes remark "
            + "remarks comment comments"),
        Items = new("item sku item_id item_code item_number item_no stock_code product_id product_code product_number "
            + "product_no sku_id sku_code article_number article_no article_id part_number part_no material_number "
            + "material product article part artikelnummer artikelnr artikel artículo articolo item_name product_name "
            + "internal_reference materialnummer artnr"),
        Quantities = new("quantity_ordered ordered_quantity order_quantity qty_ordered ordered_qty order_qty quantity "
            + "qty units demand units_sold quantity_sold qty_sold sales_quantity sales_qty pieces pcs bestellmenge "
            + "menge anzahl aantal quantité cantidad quantità quantity_purchased product_uom_qty auftragsmenge"),
        Forecasts = new($"forecast forecast_quantity forecast_qty yhat {Quantities}"),
        Units = new("uom unit_of_measure unit_of_measure_code uom_code sales_unit sales_uom order_unit order_uom "
            + "quantity_unit qty_unit product_uom um unit units mengeneinheit einheit me vme vrkme meins packaging "
            + "eenheid unité unidad unità"),
        InStock = new("in_stock is_in_stock"),
        Customers = new("customer_id customer_number customer_no customer_code customer client_id client "
            + "customer_name kunde"),
        Orders = new("order_id order_number order_no order_reference order_ref order_name order sales_order "
            + "sales_order_number sales_document document_number document_no document invoice_number invoice_no "
            + "invoice_id invoice transaction_id transaction receipt auftragsnummer auftrag bestellnummer belegnummer "
            + "beleg verkaufsbeleg ordernummer commande pedido reference name"),
        Descriptions = new("description item_description product_description article_description "
            + "material_description desc item_desc item_name product_name article_name lineitem_name product_title "
            + "bezeichnung artikelbezeichnung beschreibung kurztext omschrijving désignation descripción descrizione"),
        Prices = new("unit_price price_per_unit price_each price sales_price selling_price sale_price item_price "
            + "list_price einzelpreis stückpreis verkaufspreis preis prijs prix_unitaire prix precio prezzo");

    // Words and parts of headings.
    public static readonly Terms
        LinePrefixes = new("lineitems lineitem orderlines orderline line item variant"),
        QuantityParts = new("qty quantit menge cantidad aantal"),
        CountWords = new("pcs pieces units sold stück stk demand anzahl qté qte qnty unitsales"),
        QuantityStages = new("ordered order requested demand sold sales shipped ship invoiced delivered"),
        NoQuantityWords = new("price cost value amount revenue weight stock inventory hand onhand available balance "
            + "reserved open outstanding remaining backorder backordered cancelled canceled return returned returns "
            + "refunded rejected scrap scrapped damaged received receipt produced forecast planned plan budget target "
            + "min minimum max maximum reorder safety cumulative avg average per by pack in to date id code type"),
        TwinWords = new("qty quantity menge units demand sales"),
        AmountWords = new("sales amount volume count value y n orders target usage consumption actual"),
        ItemWords = new("sku item product article material part variant artikel produkt produit producto artículo "
            + "articolo prodotto upc ean gtin barcode asin series unique"),
        NoItemWords = new("per by price cost qty quantity total parent"),
        OrderDateWords = new("order ordered sale sales sold trans transaction txn invoice purchase placed created"),
        FlagWords = new("promo promos promotion onpromotion promoted flag is has snap aktion oos stockout"),
        DayWords = new("holiday holidays weekend workingday workday open closed event feiertag ferien stock "
            + "available sale campaign christmas xmas easter"),
        MeasureWords = new("price prices preis prix precio revenue turnover umsatz discount temperature temp rainfall "
            + "precipitation humidity cpi unemployment dayofweek dow"),
        CodeWords = new("code id no nr num nummer number ref ean gtin upc plu"),
        DescriptionParts = new("description bezeichnung kurztext omschrijving désignation"),
        StockParts = new("stock base basis lager primary inventory"),
        EndWords = new("end ending ended ends ende fin"),
        NameWords = new("name description desc title text"),
        Suffixes = new($"{NameWords} code cd id key no nr nbr num nummer number ref reference"),
        Places = new("warehouse wh whs whse store shop outlet branch site plant depot dc location loc facility center "
            + "centre lager lagerort werk filiale standort magazijn vestiging entrepôt dépôt magasin almacén bodega "
            + "tienda magazzino warehouseid warehousecode storeid locationid locationcode siteid"),
        GroupWords = new("supplier vendor lieferant leverancier fournisseur proveedor fornitore supplierid vendorid "
            + "movement mvt direction bewegungsart bwart belegart auftragsart buchungsart mouvement movimiento "
            + "transtype trantype doctype ordertype transactiontype movementtype"),
        MovementOwners = new("movement move mvt transaction trans tran txn trx document doc entry order line record "
            + "voucher operation posting event activity invoice sales sale stock inventory ledger"),
        StatusWords = new("status state statut état estado stato stage orderstatus linestatus docstatus "
            + "auftragsstatus bestellstatus belegstatus positionsstatus"),
        OrderWords = new("order orders sales so line lines lineitem document doc post transaction header overall "
            + "current name text code de la du del di commande pedido"),
        OtherOwners = new("item product payment financial invoice shipment delivery"),
        PartyWords = new("customer client account subscription vendor supplier"),
        MarkWords = new("deleted stornodatum stornokennzeichen iscancelled iscanceled"),
        ReasonWords = new("reason grund rejection rejected abgru absagegrund stornogrund"),
        MarkFillers = new("is was at on date time datetime timestamp flag reason for indicator yn y n am grund "
            + "kennzeichen");

    // What cells say.
    public static readonly Terms
        Cancelled = new("cancel canc cancelled canceled cancellation cancelation void voided storno storniert "
            + "storniertam abgesagt annulé annulée annule annulee anulado anulada cancelado cancelada geannuleerd "
            + "annullato annullata"),
        Unplaced = new("draft quote quotation rejected declined failed deleted trash expired abandoned entwurf "
            + "angebot abgelehnt gelöscht brouillon devis borrador offerte bozza"),
        StatusFillers = new("wc order line by buyer customer seller user admin system auto fully checkout sent"),
        ProductStatuses = new("discontinued obsolete inactive"),
        Movements = new("sale sales transfer adjustment receipt purchase issue return scrap inbound outbound"),
        SumLabels = new("all result overall_result ergebnis résultat"),
        Yeses = new("true yes y t x ja j wahr oui vrai waar si sí verdadero vero"),
        Blanks = new("null none nan nat na"),
        Noes = new($"false no not n f nein nicht falsch non faux nee falso {Blanks}"),
        YearsForNoDate = new("0001 1753 1899 1900 1970 9999");

    /// <summary>The spellings of each unit of measure.</summary>
    public static readonly Terms[] UnitNames =
    [
        new("pc pce piece ea each no nos unit st stk stck stück stuk pz pièce ud"), new("box boxe bx"), new("case cs"),
        new("carton ctn kar karton"), new("dozen dz"), new("bag"), new("roll"), new("g gram"), new("lb"),
        new("pack pk pck"), new("pallet pal plt"), new("kg kilogram kilo"), new("l ltr litre liter"),
    ];
}
