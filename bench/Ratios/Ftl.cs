using System.Diagnostics;
using System.Globalization;

namespace FullTruckload.Bench.Ratios;

/// <summary>Runs the ftl command in processes of its own, as a user would, on files in a temporary folder.</summary>
internal sealed class Ftl : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("ftl-bench-").FullName;
    private int _runs;

    public Ftl()
    {
        IEnumerable<string> rows = BenchmarkModel.Qs.Items.Select(item =>
            FormattableString.Invariant($"{item.Name},{item.InterarrivalMean},1,{item.SizeMean},1,{item.Level}"));
        File.WriteAllLines(
            In("items.csv"), ["item,interarrival_mean,interarrival_scv,size_mean,size_scv,level", .. rows]);
    }

    /// <summary>The benchmark model under ftl simulate or ftl plan.</summary>
    public string[] OnBenchmarkModel(string command, params string[] options) =>
        [command, In("items.csv"), "--policy", "qs", "--capacity", "5000", "--lead-time", "2", .. options];

    public string[] Simulate(double demands, int threads) => OnBenchmarkModel(
        "simulate", "--demands", demands.ToString(CultureInfo.InvariantCulture), "--threads", $"{threads}");

    /// <summary>Runs a definition into a new folder.</summary>
    public string[] Definition(string text, int threads)
    {
        string name = $"grid{_runs++}";
        File.WriteAllText(In(name + ".toml"), text);
        return ["run", In(name + ".toml"), "--out", In("results"), "--threads", $"{threads}"];
    }

    /// <summary>
    /// Runs commands side by side. Returns the time until all have ended, and the greatest peak memory seen.
    /// </summary>
    public static (double Seconds, double Megabytes) Run(params string[][] commands)
    {
        long start = Stopwatch.GetTimestamp();
        long peak = 0;
        foreach (Process process in Array.ConvertAll(commands, Start))
        {
            using (process)
            {
                while (!process.WaitForExit(20))
                {
                    peak = Math.Max(peak, PeakMemory(process));
                }

                if (process.ExitCode != 0)
                {
                    throw new InvalidOperationException($"ftl failed: {process.StandardError.ReadToEnd()}");
                }
            }
        }

        return (Stopwatch.GetElapsedTime(start).TotalSeconds, peak / 1e6);
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private static Process Start(string[] arguments)
    {
        var process = Process.Start(new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "ftl"), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginOutputReadLine();
        return process;
    }

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private string In(string name) => Path.Combine(_folder, name);
}
