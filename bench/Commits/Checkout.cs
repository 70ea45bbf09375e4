using FullTruckload.Bench.Ratios;

namespace FullTruckload.Bench.Commits;

/// <summary>The git checkout that the benchmarks were built in.</summary>
internal static class Checkout
{
    private static readonly Executable Git = new("git");

    private static string Root { get; } =
        Git.Output("-C", AppContext.BaseDirectory, "rev-parse", "--show-toplevel").Trim();

    /// <summary>
    /// Builds ftl as it was at a commit. The build is kept under artifacts/commits for the next time.
    /// </summary>
    public static Executable BuildFtl(string commit)
    {
        string hash = Git.Output("-C", Root, "rev-parse", "--verify", "--end-of-options", commit + "^{commit}").Trim();
        string folder = Path.Combine(Root, "artifacts", "commits", hash);
        if (!Directory.Exists(folder))
        {
            Git.Output("clone", "--shared", "--no-checkout", Root, folder);
        }

        Git.Output("-C", folder, "checkout", "--force", "--detach", hash);
        new Executable("dotnet").Output(
            "build", Path.Combine(folder, "experiments", "runner"), "-c", "Release", "--disable-build-servers");
        return Executable.FtlOf(folder);
    }
}
