using FullTruckload.Sim.Experiments.Reports;

namespace FullTruckload.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_gallery_is_small_and_regenerates_to_the_byte()
    {
        var summary = new FakeSummary(Gallery.Rows(), Gallery.Definition);

        Report.Write(summary, _folder["a"]);
        string[] paths = _folder.Files("a");
        Report.Write(new FakeSummary(Gallery.Rows(), Gallery.Definition) { PieceLength = 1000 }, _folder["b"]);

        Assert.Equal((3 * 7) + 1 + 2, paths.Length);
        Assert.Equal(paths, _folder.Files("b"));
        Assert.All(paths, path =>
            Assert.Equal(File.ReadAllBytes(_folder[$"a/{path}"]), File.ReadAllBytes(_folder[$"b/{path}"])));
        Assert.InRange(paths.Sum(path => new FileInfo(_folder[$"a/{path}"]).Length) / 7 * 30, 0, 8_000_000);
        Assert.DoesNotContain(Evidence.QuickStamp, Read("a/report.html"));
    }

    [Fact]
    public void A_quick_run_is_marked_everywhere_and_warnings_are_shown()
    {
        var summary = new FakeSummary(Gallery.OnePoint(["a"]));
        summary.Metadata = summary.Metadata with { IsQuick = true, Warnings = [.. Enumerable.Repeat("Careful.", 60)] };

        Report.Write(summary, _folder.Path);
        string[] paths = _folder.Files();

        Assert.All(paths.Where(path => Path.GetExtension(path) is ".svg" or ".md" or ".html"), path =>
            Assert.Contains(Evidence.QuickStamp, Read(path)));
        Assert.Contains("- Careful.\n- And 10 more.", Read("report.md"));
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void A_few_warnings_come_before_the_results_and_many_after_them(int count, bool comeFirst)
    {
        var summary = new FakeSummary(Gallery.OnePoint(["a"]));
        summary.Metadata = summary.Metadata with { Warnings = [.. Enumerable.Repeat("Careful.", count)] };

        Report.Write(summary, _folder.Path);

        string top = Read("report.md").Split("![")[0];
        Assert.Contains("- Careful.", Read("report.md"));
        Assert.Equal(comeFirst, top.Contains("- Careful.", StringComparison.Ordinal));
        Assert.Equal(!comeFirst, top.Contains("The run gave warnings", StringComparison.Ordinal));
    }

    [Fact]
    public void A_grid_without_declarations_gets_figures_along_its_axes_and_the_deviations()
    {
        Report.Write(new FakeSummary(Gallery.Rows(1), "", "case", "target_fill_rate"), _folder.Path);
        string[] paths = _folder.Files();

        Assert.Equal(
            ["deviation-average", "overall-fill-rate", "total-stock-difference", "total-stock", "report", "summary"],
            paths.Select(Path.GetFileNameWithoutExtension).Distinct());
        Assert.Contains("![Total mean stock against Target fill rate](figures/total-stock.svg)", Read("report.md"));
        Assert.Contains("| Grid points | 216 |", Read("report.md"));
        Assert.Equal("\uFEFF"u8.ToArray(), File.ReadAllBytes(_folder["tables/summary.csv"])[..3]);
        string[] table = File.ReadAllLines(_folder["tables/summary.csv"]);
        Assert.StartsWith("case,target_fill_rate,variant,", table[0]);
        Assert.EndsWith("deviation_average,deviation_average_half_width,deviation_max,deviation_min", table[0]);
        Assert.Equal(1 + (2 * 4 * 2), table.Length);
    }

    [Fact]
    public void An_axis_of_one_group_does_not_mix_runs_that_share_another_group_s_value()
    {
        var rows =
            from point in Enumerable.Range(0, 2)
            from size in new[] { 10 + point, 50 }
            select new { point, variant = "qs", size_mean = size, total_stock = 100 + point };

        Report.Write(new FakeSummary(rows, "", "size_mean"), _folder.Path);

        Assert.Equal(
            ["point,variant,", "0,qs,,,100,,,", "1,qs,,,101,,,"],
            File.ReadAllLines(_folder["tables/summary.csv"]).Select(line => line.Split("overall")[0]));
    }

    [Fact]
    public void One_point_with_very_many_items_gets_a_small_report_that_says_what_it_leaves_out()
    {
        var rows = Gallery.OnePoint([.. Enumerable.Range(0, 100_000).Select(i => $"item-{i}")]);

        Report.Write(new FakeSummary([.. rows]) { PieceLength = 10_000 }, _folder.Path);
        string[] paths = _folder.Files();

        Assert.InRange(paths.Sum(path => new FileInfo(_folder[path]).Length), 0, 1_500_000);
        Assert.Contains("even sample", Read("report.md"));
        Assert.Contains("Only 200 rows are shown", Read("report.md"));
        Assert.DoesNotContain("deviation", Read("tables/summary.csv"));
    }

    [Fact]
    public void Names_stay_text_in_every_file()
    {
        Report.Write(new FakeSummary(Gallery.OnePoint(["<script>", "=1+1"])), _folder.Path);
        string[] paths = _folder.Files();

        Assert.All(paths.Where(path => Path.GetExtension(path) is ".svg" or ".md" or ".html"), path =>
        {
            Assert.DoesNotContain("<script", Read(path));
            Assert.Contains("&lt;script", Read(path));
        });
        Assert.Contains("\n<script>,qs,", Read("tables/items.csv"));
        Assert.Contains("\n\"'=1+1\",qs,", Read("tables/items.csv"));
    }

    [Fact]
    public void A_figure_that_no_row_matches_gives_way_to_a_notice()
    {
        const string Definition = "[[figures]]\nx = 'item'\ny = 'fill_rate'\nwhere = { variant = 'other' }";
        Report.Write(new FakeSummary(Gallery.OnePoint(["a"]), Definition), _folder.Path);
        string[] paths = _folder.Files();
        Assert.Equal(["report.html", "report.md"], paths);
        Assert.Contains("## Figure 1\n\n> **No rows", Read("report.md"));
    }

    private string Read(string path) => File.ReadAllText(_folder[path]);
}
