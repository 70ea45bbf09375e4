namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Sizes past which a definition is refused. Its length and nesting are limited by the TOML reader.</summary>
internal static class DefinitionLimits
{
    public const int Points = 10_000_000;

    /// <summary>Rows in items.parquet: about a terabyte, with the stored work.</summary>
    public const double Rows = 1e10;

    /// <summary>Cases × variants × groups of items. Each combination is worked out when the file is loaded.</summary>
    public const int Combinations = 100_000;

    /// <summary>In one case.</summary>
    public const int Variants = 100;

    /// <summary>Items × variants at one point, whose results are held in memory together.</summary>
    public const int ItemVariants = 2_000_000;

    /// <summary>The name of a case, group or variant.</summary>
    public const int NameCharacters = 100;

    /// <summary>Why one point, of a grid or of a command, is too large to be built; or null.</summary>
    public static string? FaultInSize(double items, int variants) => items * variants > ItemVariants
        ? $"{items:N0} items × {variants} variants are more than the limit of {ItemVariants:N0}, since their "
            + "results are held in memory together; run fewer variants at a time"
        : null;
}
