using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Support;

/// <summary>A test that needs Chromium.</summary>
internal sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip =
        Browser.Chromium is null ? "Put Chromium on PATH to test the page." : null;
}

/// <summary>A heading, paragraph, picture or table as the browser has laid it out.</summary>
/// <param name="Tag">Its element, in lower case.</param>
/// <param name="Text">Its text, or a picture's description.</param>
/// <param name="Top">In pixels from the top of the page.</param>
/// <param name="Right">In pixels from its left edge.</param>
/// <param name="Zoom">The size of a picture over its own; 0 if it is broken.</param>
internal sealed record PagePart(string Tag, string Text, double Top, double Right, double Zoom);

/// <summary>What Chromium makes of a page.</summary>
/// <param name="Title">The page's title.</param>
/// <param name="Active">Its scripts, the other files that it asks for, and its links that lead nowhere on it.</param>
/// <param name="Overflow">The pixels by which it is wider than the window.</param>
/// <param name="Parts">In the order of the page.</param>
/// <param name="Cells">The text of its tables' cells.</param>
internal sealed record Browser(string Title, string[] Active, int Overflow, PagePart[] Parts, string[] Cells)
{
    public const int Phone = 360, Desktop = 1280;

    /// <summary>A page allows no script, so a second page holds it in a frame and looks in.</summary>
    private const string Inspector = """
        <!DOCTYPE html><meta charset="utf-8">
        <iframe src="PAGE" width="WIDTH" height="100000" style="border: 0"></iframe><output></output>
        <script>
          onload = () => {
            const page = frames[0].document;
            const all = selector => [...page.querySelectorAll(selector)];
            document.querySelector('output').textContent = JSON.stringify({
              Title: page.title,
              Active: frames[0].performance.getEntriesByType('resource').map(entry => entry.name)
                .concat(all('[src], link').map(element => element.src || element.href))
                .filter(address => !address.startsWith('data:'))
                .concat(all('a[href^="#"]').map(link => link.hash.slice(1)).filter(id => !page.getElementById(id)))
                .concat(all('script').map(script => script.outerHTML)),
              Overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
              Parts: all('h1, h2, h3, p, img, table').map(part => ({
                Tag: part.localName,
                Text: part.alt ?? part.textContent,
                Top: part.getBoundingClientRect().top,
                Right: part.getBoundingClientRect().right,
                Zoom: part.naturalWidth ? part.width / part.naturalWidth : 0,
              })),
              Cells: all('td').map(cell => cell.textContent),
            });
          };
        </script>
        """;

    public static string Chromium { get; } = (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    public PagePart[] Pictures => [.. Parts.Where(part => part.Tag == "img")];

    /// <summary>Opens a page in a window of some width. It leaves files beside the page.</summary>
    public static async Task<Browser> Open(string page, int width)
    {
        string inspector = $"{page}.inspector.html";
        File.WriteAllText(inspector, Inspector.Replace("PAGE", Path.GetFileName(page)).Replace("WIDTH", $"{width}"));
        string dom = await Load(inspector, $"{page}.profile");
        return JsonSerializer.Deserialize<Browser>(
            WebUtility.HtmlDecode(Regex.Match(dom, "<output>(.*)</output>").Groups[1].Value));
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
}
