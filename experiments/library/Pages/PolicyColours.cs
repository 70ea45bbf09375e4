namespace FullTruckload.Sim.Experiments.Pages;

internal static class PolicyColours
{
    public static int Of(Policy policy) => Policy.BuiltIn.ToList().IndexOf(policy) is >= 0 and var i ? i : 6;
}
