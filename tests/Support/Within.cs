using FullTruckload.Sim.Measures;

namespace FullTruckload.Tests.Support;

/// <summary>Assertions on simulated values, with tolerances from their standard errors.</summary>
internal static class Within
{
    /// <summary>A correct value lies further out than this about once in 15,000 checks.</summary>
    private const double StandardErrors = 4;

    public static void Error(double expected, double actual, double standardError, string what = "value") =>
        Distance(expected, actual, StandardErrors * standardError, what);

    /// <summary>The slack is the expected value's own error, where it is rounded or was itself simulated.</summary>
    public static void Error(double expected, Estimate? actual, double slack = 0, string what = "value")
    {
        Assert.NotNull(actual?.HalfWidth);
        Distance(expected, actual.Value.Value, StandardErrors * StandardError(actual.Value) + slack, what);
    }

    /// <summary>For two independent estimates of one value.</summary>
    public static void Error(Estimate? expected, Estimate? actual, string what = "value")
    {
        double error = double.Hypot(StandardError(expected.Value), StandardError(actual.Value));
        Error(expected.Value.Value, actual.Value.Value, error, what);
    }

    /// <summary>For how often something with a known probability happened in independent trials.</summary>
    public static void Binomial(double probability, long trials, long count, string what = "count") =>
        Error(probability * trials, count, Math.Sqrt(trials * probability * (1 - probability)), what);

    public static void Distance(double expected, double actual, double distance, string what = "value") =>
        Assert.True(Math.Abs(actual - expected) <= distance, $"{what}: {actual} is not {expected} ± {distance:G3}");

    /// <summary>Taken as if from 100 replications. From fewer it is a little wider, as it should be.</summary>
    private static double StandardError(Estimate estimate) => estimate.HalfWidth.Value / Statistic.StudentFactor(100);
}
