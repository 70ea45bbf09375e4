using System.Diagnostics;
using System.Runtime.Versioning;

namespace FullTruckload.Bench.Ratios;

/// <summary>
/// Keeps this thread, and the commands that it starts, on one processor until disposed. The processors of a virtual
/// machine can differ in speed by half for minutes on end, so both sides of a ratio must have the same one.
/// </summary>
internal static class OneProcessor
{
    /// <summary>Null on macOS, which cannot pin.</summary>
    public static IDisposable? Pin() => OperatingSystem.IsLinux() || OperatingSystem.IsWindows() ? new Pinning() : null;

    [SupportedOSPlatform("linux")]
    [SupportedOSPlatform("windows")]
    private sealed class Pinning : IDisposable
    {
        private readonly Process _process = Process.GetCurrentProcess();
        private readonly nint _before;

        public Pinning()
        {
            _before = _process.ProcessorAffinity;
            _process.ProcessorAffinity = _before & -_before;
        }

        public void Dispose()
        {
            _process.ProcessorAffinity = _before;
            _process.Dispose();
        }
    }
}
