namespace FullTruckload.Tests.Paper;

/// <summary>The paper's definitions, and their committed results.</summary>
internal static class Published
{
    public static string Definitions { get; } = Repository.File("experiments/paper");

    public static IReadOnlyList<string> Names { get; } =
        [.. Directory.GetFiles(Definitions, "*.toml").Select(Path.GetFileNameWithoutExtension).Order()];

    public static string Results(string name) => Repository.File($"results/{name}");

    public static string Report(string name) => File.ReadAllText(Path.Combine(Results(name), "report.md"));
}
