using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Tests.Definitions;

/// <summary>Definitions written in place.</summary>
internal static class Written
{
    private static readonly string[] UsualLines =
    [
        "policy = 'qs'", "capacity = 500", "lead_time = 2", "target_fill_rate = 0.95",
        "interarrival_mean = 1", "interarrival_scv = 1", "size_mean = 10", "size_scv = 1",
    ];

    public static Definition Exactly(string text) =>
        new Definition("d.toml", text, PolicyCatalogue.BuiltIn, Assert.Fail);

    /// <summary>
    /// Adds a usual value for each needed key that the text does not mention. They go first, and
    /// <see cref="Relative"/> counts lines as if they were not there.
    /// </summary>
    public static Definition Completed(string text) =>
        Exactly(string.Concat(Missing(text).Select(line => line + "\n")) + text);

    /// <summary>The line and cause of the error in a text, when it is completed.</summary>
    public static string Refusal(string text) => Relative(Assert.Throws<InputException>(() => Completed(text)), text);

    public static string Relative(InputException error, string text) =>
        $"{error.Line - Missing(text).Count()}: {error.Cause}";

    public static IReadOnlyList<Item> Items(this GridPoint point, int variant = 0) =>
        point.Variants[variant].Scenario.Items;

    public static Scenario Scenario(this GridPoint point, int variant = 0) => point.Variants[variant].Scenario;

    private static IEnumerable<string> Missing(string text) =>
        UsualLines.Where(line => !text.Contains(line.Split(' ')[0], StringComparison.Ordinal));
}
