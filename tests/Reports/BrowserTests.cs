using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Reports;

namespace FullTruckload.Tests.Reports;

public class BrowserTests
{
    /// <summary>
    /// The report allows no script, so a second page holds it in a frame as wide as a phone and looks in.
    /// </summary>
    private const string Inspector = """
        <!DOCTYPE html><meta charset="utf-8">
        <iframe src="report.html" width="360"></iframe><output></output>
        <script>
          onload = () => {
            const page = frames[0].document;
            const all = selector => [...page.querySelectorAll(selector)];
            document.querySelector('output').textContent = JSON.stringify({
              Title: page.title,
              Scripts: page.scripts.length,
              Requests: frames[0].performance.getEntriesByType('resource').map(entry => entry.name)
                .concat(all('[src], [href]').map(element => element.src || element.href))
                .filter(address => !address.startsWith('data:')),
              ImageWidths: all('img').map(image => image.naturalWidth),
              Cells: all('td').map(cell => cell.textContent),
              Overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            });
          };
        </script>
        """;

    private static readonly string Chromium = (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    [ChromiumFact]
    public async Task The_page_stands_alone_fits_a_phone_and_keeps_names_as_text()
    {
        using var folder = new TempFolder();
        string[] names = ["<script>", "'><img src=x> & \"100%\" #δ", "日本😀", new('W', 200)];
        Report.Write(new FakeSummary(Gallery.OnePoint(names), $"title = '</title><script>{names[^1]}'"), folder.Path);

        string dom = await Load(folder.Write("inspector.html", Inspector), folder["profile"]);

        string json = WebUtility.HtmlDecode(Regex.Match(dom, "<output>(.*)</output>").Groups[1].Value);
        var seen = JsonSerializer.Deserialize<Seen>(json);
        Assert.Equal($"</title><script>{names[^1]}", seen.Title);
        Assert.Equal(0, seen.Scripts);
        Assert.Empty(seen.Requests);
        Assert.Equal([640, 640], seen.ImageWidths);
        Assert.Empty(names.Except(seen.Cells));
        Assert.Equal(0, seen.Overflow);
    }

    private static async Task<string> Load(string page, string profile)
    {
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files", $"--user-data-dir={profile}",

            // Chromium's sandbox refuses to start as root.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom", new Uri(page).AbsoluteUri,
        ];
        using var browser = Process.Start(
            new ProcessStartInfo(Chromium, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var stop = patience.Token.Register(() => browser.Kill(entireProcessTree: true));
        string[] output =
            await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync());
        await browser.WaitForExitAsync();
        Assert.True(browser.ExitCode == 0, output[1]);
        return output[0];
    }

    private sealed record Seen(
        string Title, int Scripts, string[] Requests, int[] ImageWidths, string[] Cells, int Overflow);

    private sealed class ChromiumFactAttribute : FactAttribute
    {
        public ChromiumFactAttribute() => Skip = Chromium is null ? "Put Chromium on PATH to test the page." : null;
    }
}
