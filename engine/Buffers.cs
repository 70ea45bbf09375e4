using System.Runtime.CompilerServices;

namespace FullTruckload.Sim;

internal static class Buffers
{
    /// <summary>Makes a reusable buffer at least this long, keeping its contents. The slack makes regrowth rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, length + length / 2);
        }
    }
}
