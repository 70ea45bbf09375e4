using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using FullTruckload.Runner.Commands;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments.Cluster;

namespace FullTruckload.Tests.Support;

/// <summary>What the ftl command did.</summary>
internal sealed record Ftl(int ExitCode, string Output, string Error)
{
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ftl.exe" : "ftl");

    /// <summary>The rows that --format json printed.</summary>
    public JsonElement[] Rows => JsonSerializer.Deserialize<JsonElement[]>(Output);

    /// <summary>Runs the command in this process.</summary>
    public static Ftl Run(params IEnumerable<string> arguments) => Run(arguments, CancellationToken.None);

    public static Ftl Run(IEnumerable<string> arguments, CancellationToken cancellation)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        int exitCode = Cli.Run([.. arguments], new Terminal(output, error), cancellation);
        return new Ftl(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Starts the command as a process of its own.</summary>
    public static Process Start(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start =
            new ProcessStartInfo(Executable, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    /// <summary>
    /// Runs the command on a terminal 120 places wide, by the program script. All it shows is the output.
    /// </summary>
    public static Ftl OnTerminal(IEnumerable<string> arguments, string folder = "")
    {
        string line = $"stty columns 120; {Shell.Join([Executable, .. arguments])}";
        var start = new ProcessStartInfo("script", ["--quiet", "--return", "--command", line, "/dev/null"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
            Environment = { ["TERM"] = "dumb" },
        };
        return WaitFor(Process.Start(start));
    }

    public static Ftl WaitFor(Process process)
    {
        using (process)
        {
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Ftl(process.ExitCode, output, error.GetAwaiter().GetResult());
        }
    }

    public Ftl Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>
    /// Bad input: exit code 2, nothing on standard output, and one line of error with all these parts.
    /// </summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Equal("", Output);
        string message = Assert.Single(
            Error.Split('\n'), line => line.Length > 0 && !line.StartsWith("warning:", StringComparison.Ordinal));
        Assert.All(parts.Prepend("error: "), part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    /// <summary>The same where notes on what was read may come first.</summary>
    public void RefusedAtLast(params string[] parts) =>
        (this with { Error = Error[Math.Max(Error.LastIndexOf("error: ", StringComparison.Ordinal), 0)..] })
            .Refused(parts);
}
