using Microsoft.Win32.SafeHandles;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>A lock that the operating system holds, so that it ends with its process, however that ends.</summary>
internal static class FileLock
{
    private const int RetryMilliseconds = 200;

    /// <summary>Takes the lock, and calls <paramref name="waiting"/> once if it must wait for it.</summary>
    public static IDisposable Take(string path, bool isShared, Action waiting, CancellationToken cancellation)
    {
        IDisposable? held = TryTake(path, isShared);
        if (held is null)
        {
            waiting();
        }

        for (; held is null; held = TryTake(path, isShared))
        {
            cancellation.WaitHandle.WaitOne(RetryMilliseconds);
            cancellation.ThrowIfCancellationRequested();
        }

        return held;
    }

    private static SafeFileHandle? TryTake(string path, bool isShared)
    {
        try
        {
            return isShared
                ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                : File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (IsHeldByAnother(error))
        {
            return null;
        }
    }

    /// <summary>A sharing violation on Windows; EWOULDBLOCK elsewhere.</summary>
    private static bool IsHeldByAnother(IOException error) =>
        (error.HResult & 0xFFFF) == (OperatingSystem.IsWindows() ? 32 : OperatingSystem.IsLinux() ? 11 : 35);
}
