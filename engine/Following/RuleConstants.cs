namespace FullTruckload.Sim.Following;

/// <summary>
/// Every constant of the rule for following levels. They are the same for all histories. Only the study of the rule,
/// <c>bench following</c>, makes others: it switches each mechanism off in turn, to show what it adds.
/// </summary>
internal sealed record RuleConstants
{
    /// <summary>The days that are only learnt from.</summary>
    public const int FirstUpdate = 21;

    /// <summary>
    /// To be a giant order, a line must exceed what its item's day can count as, this many average days of all items'
    /// demand, and this many mean order lines of all items.
    /// </summary>
    public const double GiantDays = 3, GiantLines = 20;

    /// <summary>If this share of days or more have no orders, such days are ordinary ones and not holidays.</summary>
    public const double MostClosedShare = 1.0 / 3;

    /// <summary>The correction stays within this of 0, so that it can come back from a target out of reach.</summary>
    public const double MostCorrection = 5;

    public static RuleConstants Default { get; } = new();

    /// <summary>The half-lives of an item's three mean rates, in days. All else fades with one of them.</summary>
    public (double Short, double Middle, double Long) HalfLives { get; init; } = (5, 56, 224);

    /// <summary>The long memory fades only once it has so many lines, so that a slow item keeps enough.</summary>
    public double FewestLines { get; init; } = 100;

    /// <summary>
    /// The relative variance that a true change in a rate is taken to have. A rate, or a seasonal factor, is believed
    /// as far as its own noise is below this.
    /// </summary>
    public double Drift { get; init; } = 0.15;

    /// <summary>
    /// The most by which doubt about a rate raises the variance of the demand that a level covers, as a share. Where
    /// that time is long beside an item's history, more would buy little service with much stock.
    /// </summary>
    public double MostDoubt { get; init; } = 0.15;

    /// <summary>The observations that a first guess is worth, where it is blended with what has been seen.</summary>
    public double PriorCount { get; init; } = 5;

    /// <summary>The standard deviations beyond which a deviation is unusual.</summary>
    public double Unusual { get; init; } = 2.5;

    /// <summary>An item's day counts as at most its usual demand plus this multiple of its scatter.</summary>
    public double MostScatter { get; init; } = 10;

    /// <summary>
    /// An item's first day counts as at most this share of an average day of all items, or a tenth of their mean line.
    /// </summary>
    public double MostAtFirst { get; init; } = 0.004;

    /// <summary>A new item starts with so many days of no demand, or its first would be taken as its rate.</summary>
    public double DaysBeforeLaunch { get; init; } = 10;

    /// <summary>
    /// A silence is no chance if more orders than this were due: for all items it is a holiday, and for one it is a
    /// stock-out or its end. It is then not learnt from.
    /// </summary>
    public double SilentOrders { get; init; } = 6;

    /// <summary>
    /// The weight that earlier years have at first, and the share of the squared errors that proves them.
    /// </summary>
    public double SeasonPrior { get; init; } = 0.3;

    /// <summary>What the safety factor gains for lumpy orders, for their tail, and for rates that drift.</summary>
    public (double Lumps, double Tail, double Drift) Margins { get; init; } = (0.25, 1.2, 0.1);

    /// <summary>How fast the correction answers misses.</summary>
    public double Gain { get; init; } = 0.35;

    /// <summary>The delays after which the square of the gain has halved, since ever more is known.</summary>
    public double Settling { get; init; } = 50;

    /// <summary>The most that the correction rises in a short time: for all items, and for any one of many.</summary>
    public (double All, double One) MostRise { get; init; } = (0.8, 0.1);

    /// <summary>Misses count for nothing while one absent item's share of a truck is more than this.</summary>
    public double MostAbsent { get; init; } = 0.1;

    /// <summary>Whether the days of the week have weights.</summary>
    public bool HasWeekdays { get; init; } = true;
}
