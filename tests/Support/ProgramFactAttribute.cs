namespace FullTruckload.Tests.Support;

/// <summary>A test that needs Linux, and one of its programs on the PATH.</summary>
internal sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        bool isThere = OperatingSystem.IsLinux() && folders.Any(folder => File.Exists(Path.Combine(folder, program)));
        Skip = isThere ? null : $"This needs Linux and {program}.";
    }
}
