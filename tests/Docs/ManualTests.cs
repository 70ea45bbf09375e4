using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Tests.Docs;

/// <summary>Keeps the manual in step with the product.</summary>
public sealed class ManualTests
{
    private static readonly string[] Pages =
    [
        Repository.File("README.md"),
        .. Directory.GetFiles(Repository.File("docs"), "*.md"),
    ];

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/commands.md")]
    [InlineData("docs/cheapest.md")]
    public void The_commands_of_a_page_work(string page)
    {
        using var folder = new TempFolder();
        Ftl.Run("init", folder.Path).Succeeded();

        DocsPage.Run(page, folder.Path);
    }

    [Fact]
    public void Every_link_leads_somewhere() => Assert.Empty(
        from page in Pages
        from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
        let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
        let anchor = link.Groups[2].Value
        where !Path.Exists(target) || (anchor.Length > 0 && !AnchorsOf(target).Contains(anchor))
        select $"{Path.GetFileName(page)}: {link.Value}");

    [Fact]
    public void The_readme_lists_every_page()
    {
        string readme = File.ReadAllText(Pages[0]);

        Assert.All(Pages[1..], page => Assert.Contains($"(docs/{Path.GetFileName(page)})", readme));
    }

    [Fact]
    public void Every_result_column_is_described()
    {
        string page = File.ReadAllText(Repository.File("docs/results.md"));

        Assert.All(
            ResultSchema.BuiltIn.Tables.SelectMany(table => table.Columns),
            column => Assert.Contains($"`{column.Name}`", page));
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select Regex.Replace(line.TrimStart('#').Trim().ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');
}
