using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>
/// Flushes a folder's entries to the disk. Flushing a file saves its content, but not its name in the folder.
/// </summary>
internal static class FolderSync
{
    private const int ReadOnly = 0;

    /// <summary>Does nothing on Windows, where NTFS logs changes of names in their order.</summary>
    public static void Flush(string folder)
    {
        // .NET cannot open a folder, so libc does. A folder without read permission cannot be flushed, and is skipped.
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly) is >= 0 and int file)
        {
            using var handle = new SafeFileHandle(file, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
