using System.Diagnostics;

namespace FullTruckload.Bench.Ratios;

/// <summary>The time until commands had ended, and the greatest peak memory among them.</summary>
internal readonly record struct Cost(double Seconds, double Megabytes);

/// <summary>A program that is run in processes of its own, as a user would.</summary>
internal sealed class Executable(string path, string folder = "")
{
    /// <summary>The ftl command that was built with the benchmarks. Only its own copy is all precompiled.</summary>
    public static Executable Ftl { get; } = FtlOf(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <summary>The Release build in a checkout, which is also the folder that it runs in.</summary>
    public static Executable FtlOf(string checkout) =>
        new(Path.Combine(checkout, "artifacts/bin/ftl/release/ftl"), checkout);

    /// <summary>Runs commands side by side, and drops what they print.</summary>
    public Cost Time(params string[][] commands)
    {
        long start = Stopwatch.GetTimestamp();
        long peak = 0;
        foreach (Running command in Array.ConvertAll(commands, arguments => Start(arguments, Stream.Null)))
        {
            using (command)
            {
                peak = Math.Max(peak, command.Finish());
            }
        }

        return new Cost(Stopwatch.GetElapsedTime(start).TotalSeconds, peak / 1e6);
    }

    public string Output(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var command = Start(arguments, output);
        command.Finish();
        return System.Text.Encoding.UTF8.GetString(output.ToArray());
    }

    public (double Seconds, string Output) TimedOutput(params string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        string output = Output(arguments);
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, output);
    }

    private Running Start(string[] arguments, Stream output) =>
        new(new ProcessStartInfo(path, arguments) { WorkingDirectory = folder }, output);

    private sealed class Running : IDisposable
    {
        private readonly Process _process;
        private readonly Task _output;
        private readonly Task<string> _errors;

        public Running(ProcessStartInfo command, Stream output)
        {
            command.RedirectStandardOutput = command.RedirectStandardError = true;
            _process = Process.Start(command)!;
            _output = _process.StandardOutput.BaseStream.CopyToAsync(output);
            _errors = _process.StandardError.ReadToEndAsync();
        }

        /// <summary>Waits for the end, and returns the peak memory in bytes.</summary>
        public long Finish()
        {
            long peak = 0;
            while (!_process.WaitForExit(20))
            {
                peak = Math.Max(peak, PeakMemory());
            }

            _output.Wait();
            return _process.ExitCode == 0
                ? peak
                : throw new InvalidOperationException($"{_process.StartInfo.FileName} failed: {_errors.Result}");
        }

        public void Dispose() => _process.Dispose();

        private long PeakMemory()
        {
            try
            {
                _process.Refresh();
                return _process.PeakWorkingSet64;
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
                return 0;
            }
        }
    }
}
