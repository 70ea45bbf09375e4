using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Which column of an items table holds what.</summary>
internal sealed class ItemColumns
{
    /// <summary>Names for the item's column. The first that a table has is taken.</summary>
    private static readonly string[] NameSpellings =
        ["item", "sku", "item_id", "item_code", "item_number", "stock_code", "item_name", "product", "article", "name"];

    private static readonly string[] MinimumSpellings =
        [Setting.MinOrderQuantity.Name, "minimum_order_quantity", "min_order_qty", "minimum_order_qty", "moq"];

    private static readonly string[] UsualLabels = [Columns.Variant.Name, Columns.Group.Name, CommandColumns.TimeUnit];

    /// <summary>
    /// The usual columns that change results. A heading that is nearly one of them is refused as a slip.
    /// </summary>
    private static readonly string[] Decisive =
        [Columns.Policy.Name, .. Setting.OfItem.Where(each => !each.IsExtra).Select(each => each.Name)];

    private static readonly HashSet<string> KnownKeys =
    [
        .. NameSpellings.Concat(UsualLabels).Concat(Decisive).Concat(Setting.OfItem.Select(each => each.Name))
            .Concat(SpreadMeasure.AllSpellings).Select(TableHeader.Key),
    ];

    private static readonly HashSet<string> ResultKeys =
        [.. ResultSchema.Widest.Summary.Columns.SelectMany(column => column.Names).Select(TableHeader.Key)];

    /// <exception cref="InputException">The item's column is missing, or a column is repeated or misspelt.</exception>
    public ItemColumns(TableHeader header, PolicyCatalogue policies, string[] labels, Action<string> warn)
    {
        Header = header;
        Labels = [.. from name in labels let at = header.Find(name) where at is not null select (name, at.Value)];
        Name = FindName(header);
        Policy = header.Find(Columns.Policy.Name);
        Variant = header.Find(Columns.Variant.Name);
        Group = header.Find(Columns.Group.Name);
        TimeUnit = header.Find(CommandColumns.TimeUnit);
        Method = Policy is null ? null : header.Find(Columns.LevelMethod.Name);
        Date = Method is null ? null : header.Find(CommandColumns.Date);
        Flags = header.Find(CommandColumns.Flags);
        Description = FindDetail([.. Vocabulary.Descriptions.All, "name"]);
        Price = FindDetail(Vocabulary.Prices.All);
        Numbers = [.. policies.ItemSettings.Select(FindNumber).OfType<NumberSource>()];
        Settings =
        [
            .. from setting in policies.Settings
               where setting.Effect != SettingEffect.Levels
               where Policy is not null || setting.IsOfPolicy || setting == Setting.LeadTime
               let column = header.Find(setting.Name)
               where column is not null
               select new NumberSource(setting, column.Value),
        ];
        Keys =
        [
            .. Numbers.SelectMany(source => Assemble.ImpliedBy(source.Setting).Prepend(source.Setting))
                .Union(Settings.Select(source => source.Setting.PerItem).OfType<Setting>()),
        ];
        CheckUnused(warn);
    }

    public TableHeader Header { get; }

    public int Name { get; }

    public int? Policy { get; }

    public int? Variant { get; }

    public int? Group { get; }

    public int? TimeUnit { get; }

    public int? Method { get; }

    public int? Date { get; }

    public int? Flags { get; }

    public int? Description { get; }

    public int? Price { get; }

    public IReadOnlyList<NumberSource> Numbers { get; }

    /// <summary>Settings of the scenario that the levels are meant for, as a plan records them.</summary>
    public IReadOnlyList<NumberSource> Settings { get; }

    /// <summary>The settings that the table can give an item: by their own columns, or through others.</summary>
    public Setting[] Keys { get; }

    /// <summary>Further columns of text that the caller wants.</summary>
    public IReadOnlyList<(string Name, int Column)> Labels { get; }

    /// <summary>Measures that a plan records, where the caller wants them.</summary>
    public IReadOnlyList<int> Figures { get; init; } = [];

    /// <exception cref="InputException">No column names the items.</exception>
    public static int FindName(TableHeader header) =>
        NameSpellings.Select(name => header.Find(name)).FirstOrDefault(column => column is not null)
        ?? throw Missing(header, Columns.Item.Name);

    public static bool IsKnown(string name) => KnownKeys.Contains(TableHeader.Key(name));

    /// <summary>Ranks a sheet that names items and gives any of their numbers above one that does not.</summary>
    public static int Suitability(TableSample sheet) =>
        NameSpellings.Any(sheet.Header.Has) && HasNumbers(sheet.Header) ? 1 : 0;

    /// <summary>
    /// Whether the table has dates, and quantities or a column an item, but none of an item's numbers.
    /// </summary>
    public static bool SeemsOrderHistory(TableHeader header) =>
        !HasNumbers(header)
        && header.Names.Any(ColumnNames.IsTime)
        && (header.Names.Any(ColumnNames.MayBeQuantity) || !NameSpellings.Any(header.Has));

    /// <summary>The error for a column that the table must have.</summary>
    public static InputException Missing(TableHeader header, string name) => new(
        header.Location,
        Spelling.Nearest(name, header.Names.Where(present => !IsKnown(present))) is { } nearest
            ? $"there is no column {name}; did you mean '{nearest}' to be '{name}'?"
            : $"there is no column {name}; the columns are {TableHeader.List(header.Names)}");

    public NumberSource? SourceOf(Setting setting) =>
        Numbers.FirstOrDefault(source => source.Setting == setting);

    private static bool HasNumbers(TableHeader header) => Setting.OfItem.Any(each => header.Has(each.Name));

    /// <summary>The column with the first of these names, unless it names the items.</summary>
    private int? FindDetail(IEnumerable<string> names)
    {
        ILookup<string, int?> byKey = Header.Names.Index().Where(each => each.Index != Name)
            .ToLookup(each => TableHeader.Key(each.Item), each => (int?)each.Index);
        return names.SelectMany(name => byKey[TableHeader.Key(name)]).FirstOrDefault();
    }

    private NumberSource? FindNumber(Setting setting)
    {
        if (Header.Find(setting == Setting.MinOrderQuantity ? MinimumSpellings : [setting.Name]) is { } column)
        {
            return new NumberSource(setting, column);
        }

        foreach (SpreadMeasure spread in SpreadMeasure.All.Where(spread => spread.Scv == setting))
        {
            if (Header.Find(spread.Spellings) is { } other)
            {
                return new NumberSource(setting, other, spread);
            }
        }

        return null;
    }

    /// <summary>Any column that is not read is refused or named, unless this program wrote it.</summary>
    private void CheckUnused(Action<string> warn)
    {
        HashSet<int?> used =
        [
            Name, Policy, Variant, Group, TimeUnit, Method, Description, Price, .. Labels.Select(each => each.Column),
            .. Numbers.Concat(Settings).Select(source => source.Column),
            .. Method is null ? [] : FollowColumns.Names.Select(name => Header.Find(name)),
        ];
        bool isResult = Policy is not null && Header.Has(Measure.FillRate.Name);
        string[] unused =
        [
            .. Header.Names
                .Where((name, column) => name.Length > 0 && !used.Contains(column))
                .Where(name => TableHeader.Key(name) is not (CommandColumns.Lines or CommandColumns.Flags))
                .Where(name => !(isResult && ResultKeys.Contains(TableHeader.Key(name)))),
        ];

        Dictionary<string, string> absent = Decisive
            .Where(name => Header.Find(name) is null && !Numbers.Any(source => source.Setting.Name == name))
            .ToDictionary(TableHeader.Key);
        foreach (string name in unused.Where(name => !IsKnown(name) && !ResultKeys.Contains(TableHeader.Key(name))))
        {
            if (Spelling.Nearest(TableHeader.Key(name), absent.Keys) is { } key)
            {
                throw new InputException(
                    Header.Location,
                    $"unknown column {CellText.Quote(name)}; did you mean '{absent[key]}'? If not, rename it");
            }
        }

        if (unused.Length > 0)
        {
            string noun = unused.Length == 1 ? "column" : "columns";
            IEnumerable<string> rare = Setting.OfItem.Concat<Setting>(Setting.OfScenario)
                .Where(each => each.IsExtra || each == Setting.LeadTime)
                .Select(each => each.Name)
                .Where(name => !Header.Has(name));
            string hint = unused.Select(name => Spelling.Nearest(name, rare)).OfType<string>().FirstOrDefault()
                is { } meant ? $"; did you mean '{meant}'?" : "";
            warn($"{Header.Location}: ignored the {noun} {TableHeader.List(unused)}{hint}");
        }
    }
}

/// <summary>The column that gives a setting: directly, or as another measure of spread.</summary>
internal sealed record NumberSource(Setting Setting, int Column, SpreadMeasure? Spread = null);
