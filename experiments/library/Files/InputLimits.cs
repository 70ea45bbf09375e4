namespace FullTruckload.Sim.Experiments.Files;

/// <summary>Sizes past which a file is refused, rather than left to exhaust memory or patience.</summary>
internal static class InputLimits
{
    public const long Megabyte = 1 << 20;

    /// <summary>A file that is read whole, such as a definition.</summary>
    public const long TextBytes = 16 * Megabyte;

    public const long PluginBytes = 256 * Megabyte;

    public const long ItemsTableBytes = 2048 * Megabyte;

    /// <summary>A pipe, which is held in memory because it cannot be read twice.</summary>
    public const long PipeBytes = 256 * Megabyte;

    /// <summary>A workbook once unpacked. Its distinct texts are held in memory.</summary>
    public const long WorkbookBytes = 1024 * Megabyte;

    /// <summary>Rows times columns of a sheet, empty cells included.</summary>
    public const long SheetCells = 200_000_000;

    /// <summary>A row group of a Parquet file, which is read whole.</summary>
    public const int RowGroupRows = 1 << 26;

    public const int RowCharacters = 1_000_000;

    /// <summary>As many as a sheet has.</summary>
    public const int Columns = 16_384;

    /// <summary>The header must be within this many lines.</summary>
    public const int HeaderLines = 200;

    public const int ItemRows = 2_000_000;

    public const int NameCharacters = 1000;
}
