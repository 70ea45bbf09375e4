using System.Diagnostics;

namespace FullTruckload.Sim.Experiments.Files;

/// <summary>
/// Files that another program may have open. Windows then refuses to replace or delete them, often only for the moment
/// that a virus scanner or ftl status takes.
/// </summary>
internal static class SharedFile
{
    /// <summary>
    /// The sharing mode that lets other programs, such as a spreadsheet, write or delete the file while it is open.
    /// </summary>
    public const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private const int PauseMilliseconds = 50;

    // Windows' errors, as HRESULTs.
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int MappedByAnother = unchecked((int)0x800704C8);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static FileStream OpenRead(string path) =>
        Retry(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, Sharing));

    /// <summary>Empty if there is no such file.</summary>
    public static byte[] ReadOrEmpty(string path)
    {
        using var bytes = new MemoryStream();
        using FileStream? file = File.Exists(path) ? OpenRead(path) : null;
        file?.CopyTo(bytes);
        return bytes.ToArray();
    }

    public static void Delete(string path) => Retry(path, () => File.Delete(path));

    /// <summary>Deletes a folder with all that is in it, if there is one.</summary>
    public static void DeleteFolder(string path)
    {
        if (Directory.Exists(path))
        {
            Retry(path, () => Directory.Delete(path, recursive: true));
        }
    }

    /// <summary>Waits until the file, if there is one, could be replaced.</summary>
    /// <exception cref="IOException">It stays open in another program.</exception>
    public static void WaitUntilFree(string path)
    {
        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            Retry(path, () => File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None)).Dispose();
        }
    }

    /// <inheritdoc cref="Retry{T}"/>
    public static void Retry(string path, Action attempt) => Retry(path, () =>
    {
        attempt();
        return true;
    });

    /// <summary>Repeats an attempt for some seconds, while it fails because the file is in use.</summary>
    /// <exception cref="IOException">It is still in use.</exception>
    public static T Retry<T>(string path, Func<T> attempt, TimeSpan? patience = null)
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(PauseMilliseconds))
        {
            try
            {
                return attempt();
            }
            catch (Exception error) when (MayBeInUse(error))
            {
                if (clock.Elapsed >= (patience ?? Patience))
                {
                    string doubt = error is UnauthorizedAccessException ? ", or you have no permission for it" : "";
                    throw new IOException($"{path} is open in another program{doubt}; close it and try again", error);
                }
            }
        }
    }

    /// <summary>Windows says "access denied" of replacing an open file, and of opening one being deleted.</summary>
    private static bool MayBeInUse(Exception error) =>
        error is IOException { HResult: SharingViolation or LockViolation or MappedByAnother }
        || (error is UnauthorizedAccessException && OperatingSystem.IsWindows());
}
