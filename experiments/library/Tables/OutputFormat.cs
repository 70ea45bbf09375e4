namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>The values of --format.</summary>
internal enum OutputFormat
{
    /// <summary>Aligned and rounded, for people.</summary>
    Table,

    Csv,

    Json,

    /// <summary>Only for a file, whose name chooses it.</summary>
    Workbook,
}
