using System.Diagnostics;

namespace FullTruckload.Bench.Ratios;

/// <summary>Something to time, and the demands that it gets through.</summary>
internal sealed record Workload(double Demands, Action Run)
{
    /// <summary>Whether it runs as a process of its own, for which compiling is part of the cost.</summary>
    public bool IsCommand { get; init; }

    /// <summary>Runs once unmeasured, so that the code is compiled.</summary>
    public void WarmUp()
    {
        if (!IsCommand)
        {
            Run();
        }
    }

    public double NanosecondsPerDemand()
    {
        long start = Stopwatch.GetTimestamp();
        Run();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / Demands;
    }
}

/// <summary>
/// Two workloads timed in turn, so that a noisy machine slows both alike. Each figure is a median over the rounds.
/// </summary>
/// <param name="Ratio">The subject's speed over the reference's.</param>
/// <param name="Lowest">The least ratio of any round.</param>
/// <param name="Highest">The greatest ratio of any round.</param>
/// <param name="Subject">The subject's time.</param>
/// <param name="Reference">The reference's time.</param>
internal sealed record Interleaved(double Ratio, double Lowest, double Highest, double Subject, double Reference)
{
    /// <summary>The times are in nanoseconds a demand.</summary>
    public static Interleaved Compare(Workload subject, Workload reference, int rounds)
    {
        subject.WarmUp();
        reference.WarmUp();

        var times = new (double Subject, double Reference)[rounds];
        for (int round = 0; round < rounds; round++)
        {
            times[round] = (subject.NanosecondsPerDemand(), reference.NanosecondsPerDemand());
        }

        return Of(times);
    }

    public static Interleaved Of((double Subject, double Reference)[] times)
    {
        double[] ratios = [.. times.Select(time => time.Reference / time.Subject)];
        return new Interleaved(
            Median(ratios),
            ratios.Min(),
            ratios.Max(),
            Median(times.Select(time => time.Subject)),
            Median(times.Select(time => time.Reference)));
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
