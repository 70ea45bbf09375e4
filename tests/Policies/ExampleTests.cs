namespace FullTruckload.Tests.Policies;

public sealed class ExampleTests
{
    private static readonly string Folder = Repository.File("experiments/examples");

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Folder, "*.toml").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_definition_is_ready_to_run(string file)
    {
        using var results = new TempFolder();

        Ftl run = Ftl.Run("run", Path.Combine(Folder, file), "--dry-run", "--out", results["out"]).Succeeded();

        Assert.Contains(Path.GetFileNameWithoutExtension(file), run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }
}
