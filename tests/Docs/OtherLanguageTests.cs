using System.Diagnostics;
using System.Globalization;

namespace FullTruckload.Tests.Docs;

/// <summary>
/// Runs the README's Python and R on real results, and holds what they print against DuckDB's reading.
/// </summary>
public sealed class OtherLanguageTests
{
    private static readonly string Programs = Environment.GetEnvironmentVariable("FTL_TEST_READERS");

    [ReadersTheory]
    [InlineData("python", "python")]
    [InlineData("r", "Rscript")]
    public void The_readmes_code_prints_the_results(string language, string program)
    {
        using var folder = new TempFolder();
        Ftl.Run("init", folder.Path).Succeeded();
        Ftl.Run("run", folder["examples/first-grid.toml"], "--out", folder["results"]).Succeeded();
        string script = folder.Write("script", Assert.Single(DocsPage.Blocks("README.md", language)));
        var start = new ProcessStartInfo(Path.Combine(Programs, program), [script])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        string printed = Ftl.WaitFor(Process.Start(start)).Succeeded().Output;

        using var results = new DuckDb(folder["results/first-grid"]);
        List<object[]> means =
            results.Rows("select round(avg(total_stock_at_target)) from summary group by capacity, variant");
        Assert.Equal(8, means.Count);
        Assert.All(
            means, mean => Assert.Matches($@" {Convert.ToString(mean[0], CultureInfo.InvariantCulture)}\b", printed));
    }

    private sealed class ReadersTheoryAttribute : TheoryAttribute
    {
        public ReadersTheoryAttribute() => Skip = Programs is null
            ? "Set FTL_TEST_READERS to a folder with python (and pandas, pyarrow) and Rscript (and nanoparquet)."
            : null;
    }
}
