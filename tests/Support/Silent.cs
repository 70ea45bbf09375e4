using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Tests.Support;

internal static class Silent
{
    /// <summary>One thread, the built-in policies, and nobody to tell.</summary>
    public static RunContext Context { get; } = new(_ => { }, Progress: null, new Workers(1), PolicyCatalogue.BuiltIn);
}
