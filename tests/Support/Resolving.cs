using FullTruckload.Sim.Model;

namespace FullTruckload.Tests.Support;

internal static class Resolving
{
    /// <summary>The scenario as the parts behind the engine's door take it.</summary>
    public static ResolvedScenario Resolved(this Scenario scenario) => ResolvedScenario.Of(scenario);

    public static double MeanCycle(this Scenario scenario) => scenario.Resolved().MeanCycle;

    public static double ArrivalRate(this Scenario scenario) => scenario.Resolved().ArrivalRate;
}
