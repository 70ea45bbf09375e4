namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Which random history is simulated. Measuring, calibrating and pilot runs have numbers apart, so that what is
/// reported never rests on the draws that chose the levels or the run length.
/// </summary>
internal readonly record struct Trial(long Seed, int Number)
{
    private const int FirstPilot = 1 << 20;

    public static Trial Measuring(long seed, int replication) => new(seed, replication);

    public static Trial Calibrating(long seed, int run) => new(seed, -1 - run);

    public static Trial Pilot(long seed, int run) => new(seed, -FirstPilot - run);

    public RandomStream Stream(ulong itemAndPurpose) => RandomStream.For(Seed, Number, itemAndPurpose);
}
