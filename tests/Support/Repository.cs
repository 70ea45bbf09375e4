namespace FullTruckload.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>
    /// The folder of public demand data named by FTL_TEST_DATA, or null. It is no part of the project.
    /// </summary>
    public static string Data { get; } = Environment.GetEnvironmentVariable("FTL_TEST_DATA") is { Length: > 0 } path
        ? path
        : null;

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>Fails unless a file has this text. With FTL_UPDATE=1, it is written first.</summary>
    public static void AssertGenerated(string relativePath, string text)
    {
        if (Environment.GetEnvironmentVariable("FTL_UPDATE") == "1")
        {
            System.IO.File.WriteAllText(File(relativePath), text);
        }

        Assert.Equal(System.IO.File.ReadAllText(File(relativePath)), text);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "FullTruckload.Sim.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}

/// <summary>A test on the public demand data, skipped without it.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() =>
        Skip = Repository.Data is null ? "Set FTL_TEST_DATA to the folder of public demand data." : null;
}
