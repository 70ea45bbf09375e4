namespace FullTruckload.Tests.Commands;

/// <summary>Assertions on plans in CSV.</summary>
internal static class Plans
{
    /// <summary>A simulation of a plan gives the plan's cells, but for those that only calibration has.</summary>
    public static void AssertSameFigures(string plan, string simulated)
    {
        string[] header = plan.Split('\n')[0].Split(',');
        string AsGiven(string cell, int column) =>
            header[column] == "level_method" ? "given"
            : header[column] is "level_half_width" or "objective" or "choose" || header[column].Contains("_at_target")
                ? ""
            : cell;

        string[] rows = plan.Split('\n');
        Assert.Equal(
            rows.Select((row, index) => index == 0 ? row : string.Join(',', row.Split(',').Select(AsGiven))),
            simulated.Split('\n'));
    }
}
