using System.Reflection;
using System.Runtime.InteropServices;

namespace FullTruckload.Runner.Commands;

/// <summary>How a job starts this same ftl, whatever its PATH and working folder.</summary>
/// <param name="Command">The program, and its arguments up to ftl's own.</param>
/// <param name="DotnetRoot">Where an executable is to find .NET, since a job may not inherit the environment.</param>
internal sealed record Launcher(IReadOnlyList<string> Command, string? DotnetRoot)
{
    public static Launcher OfThisProcess()
    {
        // A shared runtime lies in ROOT/shared/Microsoft.NETCore.App/VERSION.
        string root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

        // Inside Python there is no entry assembly, and the process is not ftl.
        string program = Assembly.GetEntryAssembly() is null
            ? Path.Combine(root, "dotnet")
            : Environment.ProcessPath ?? throw new IOException("the path of ftl itself is unknown");
        if (Path.GetFileNameWithoutExtension(program) == "dotnet")
        {
            return new Launcher([program, Path.Combine(AppContext.BaseDirectory, "ftl.dll")], null);
        }

        return new Launcher([program], Directory.Exists(Path.Combine(root, "host", "fxr")) ? root : null);
    }
}
