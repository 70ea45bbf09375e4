using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>Puts a folder's names on the disk. Flushing a file saves its content, but not its name.</summary>
internal static class FolderSync
{
    private const int ReadOnly = 0;

    /// <summary>Does nothing on Windows, where NTFS logs changes of names in their order.</summary>
    public static void Flush(string folder)
    {
        // .NET opens no folder. One that may be written but not read cannot be flushed at all.
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly) is >= 0 and int file)
        {
            using var handle = new SafeFileHandle(file, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
