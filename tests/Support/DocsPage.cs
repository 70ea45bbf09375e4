using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Support;

/// <summary>Runs the ftl commands of a page of the docs, in order, and checks the output that it quotes.</summary>
/// <remarks>
/// In a <c>sh</c> block, each line that starts with <c>ftl</c> must succeed. In a <c>console</c> block, commands
/// follow <c>$</c>, and the lines below one are its whole output, standard error first, with <c>...</c> for any text
/// left out. A command may end in <c>&gt; FILE</c> or a comment, and go on after a backslash. <c>cd</c> is followed,
/// and all other commands and blocks are passed over.
/// </remarks>
internal static class DocsPage
{
    /// <summary>Fails if the page has no ftl command to run.</summary>
    /// <param name="page">Its path in the repository.</param>
    /// <param name="folder">The working folder, with any files that the commands need.</param>
    public static void Run(string page, string folder) => RunText(File.ReadAllText(Repository.File(page)), folder);

    public static void RunText(string markdown, string folder)
    {
        int count = 0;
        foreach ((string command, string quoted) in Commands(markdown))
        {
            string[] words = Words(command);
            if (words is ["cd", string inner])
            {
                folder = Path.Combine(folder, inner);
            }
            else if (words is ["ftl", .. var arguments])
            {
                string shown = Execute(arguments, folder);
                Assert.True(Matches(quoted, shown), $"{command}\nis quoted as giving\n{quoted}\nbut gives\n{shown}");
                count++;
            }
        }

        Assert.True(count > 0, "The page has no ftl command to run.");
    }

    /// <summary>The text of a page's blocks of code in one language.</summary>
    public static string[] Blocks(string page, string language) =>
    [
        .. Regex.Matches(File.ReadAllText(Repository.File(page)), $"(?ms)^```{language}\n(.*?)^```$")
            .Select(block => block.Groups[1].Value),
    ];

    private static IEnumerable<(string Command, string Quoted)> Commands(string markdown) =>
        from block in Regex.Matches(markdown.ReplaceLineEndings("\n"), @"(?ms)^```(sh|console)\n(.*?)^```$")
        let text = block.Groups[2].Value.Replace("\\\n", " ", StringComparison.Ordinal)
        from step in Regex.Matches(text, block.Groups[1].Value == "sh" ? "(.+)" : @"(?m)^\$ (.+)\n((?:(?!\$ ).*\n)*)")
        select (step.Groups[1].Value, step.Groups[2].Value.TrimEnd());

    private static string[] Words(string command) =>
    [
        .. Regex.Matches(command, """'(?<word>[^']*)'|"(?<word>[^"]*)"|(?<word>\S+)""")
            .TakeWhile(word => !word.Value.StartsWith('#'))
            .Select(word => word.Groups["word"].Value),
    ];

    /// <summary>
    /// In a process of its own, since the tests share one working folder. Returns what a terminal shows.
    /// </summary>
    private static string Execute(string[] words, string folder)
    {
        (string[] arguments, string file) = words is [.. var before, ">", string name] ? (before, name) : (words, null);
        var start = new ProcessStartInfo(Ftl.Executable, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Ftl run = Ftl.WaitFor(Process.Start(start)).Succeeded();
        if (file is not null)
        {
            File.WriteAllText(Path.Combine(folder, file), run.Output);
        }

        // Progress is logged only if the machine is slow or busy. A page need not repeat what was saved.
        string notes = Regex.Replace(run.Error, @"(?m)^(.*: \d+% after|Saved) .*\n", "");
        return (notes + (file is null ? run.Output : "")).ReplaceLineEndings("\n").TrimEnd();
    }

    private static bool Matches(string quoted, string shown) =>
        quoted.Length == 0
        || Regex.IsMatch(
            shown,
            $@"\A{string.Join(".*", quoted.Split("...").Select(Regex.Escape))}\z",
            RegexOptions.Singleline);
}
