using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;

namespace FullTruckload.Tests.Support;

internal static class BuiltIn
{
    /// <summary>The keys of a definition that is read with no plug-in.</summary>
    public static Sections Sections { get; } = new(PolicyCatalogue.BuiltIn);
}
