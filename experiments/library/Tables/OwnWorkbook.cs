namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>What the writer and the reader of the workbooks that ftl saves agree on.</summary>
internal static class OwnWorkbook
{
    public const string SummarySheet = "Summary", ItemSheet = "Items";

    /// <summary>
    /// The number format of text that is to be read exactly as it stands, as an apostrophe says in CSV. It shows the
    /// text alone, and a spreadsheet keeps it with the cell.
    /// </summary>
    public const string ExactText = "\"\"@";
}
