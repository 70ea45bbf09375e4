using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Paper;

/// <summary>Keeps docs/paper.md true to results/.</summary>
public sealed partial class PaperPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.File("docs/paper.md"));

    [Fact]
    public void Every_link_leads_to_a_file() =>
        Assert.All(Link().Matches(Page), link =>
            Assert.True(Path.Exists(Repository.File($"docs/{link.Groups["path"]}")), link.Value));

    [Fact]
    public void Every_number_of_ours_is_in_a_report_that_its_section_links_to()
    {
        int count = 0;
        foreach (string section in Page.Split("\n#"))
        {
            HashSet<string> reported =
            [
                .. Published.Names
                    .Where(name => section.Contains($"/results/{name}/", StringComparison.Ordinal))
                    .SelectMany(name => Numbers(Published.Report(name))),
            ];
            foreach (string number in OurCells(section).SelectMany(Numbers))
            {
                Assert.True(reported.Contains(number), $"{number} under{section.Split('\n')[0]}");
                count++;
            }
        }

        Assert.True(count > 100, $"Only {count} numbers were found.");
    }

    /// <summary>The cells of the columns whose heading starts with "ours".</summary>
    private static IEnumerable<string> OurCells(string section) =>
        from block in section.Split("\n\n")
        where block.StartsWith('|')
        let rows = block.Trim().Split('\n').Select(row => row.Split('|', StringSplitOptions.TrimEntries)).ToList()
        from row in rows.Skip(2)
        from cell in rows[0].Zip(row)
        where cell.First.StartsWith("ours", StringComparison.Ordinal)
        select cell.Second;

    private static IEnumerable<string> Numbers(string text) =>
        Decimal().Matches(text.Replace('−', '-')).Select(match => match.Value);

    [GeneratedRegex(@"-?\d+\.\d+")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"\]\((?<path>[^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
