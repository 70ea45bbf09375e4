namespace FullTruckload.Tests.Approximation;

internal static class Close
{
    /// <summary>Asserts that a value is within a share of the expected one. NaN never is.</summary>
    public static void To(double expected, double actual, double share) => Assert.True(
        Math.Abs(actual - expected) <= share * Math.Abs(expected),
        $"expected {expected:R} to within a share of {share}, not {actual:R}");
}
