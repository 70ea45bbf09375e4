using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Pours a volume over vessels of given widths and contents until all that it reaches stand at one height. With
/// demand rates as widths this solves the linear programme of section 3 of Kiesmüller (2008).
/// </summary>
internal static class WaterFilling
{
    /// <summary>Arrays are padded to this length with vessels of width 0 and infinite content.</summary>
    public static int PaddedLength(int count) => (count + 3) / 4 * 4;

    /// <summary>The height h at which Σ max(0, widthᵢ × h − contentᵢ) is the volume.</summary>
    /// <remarks>
    /// Newton's method on that convex, piecewise linear sum: pour over all vessels, leave out those that stand above
    /// the result, and pour again. It is exact after a few rounds, and needs no sort. The vectors are four wide on
    /// every machine, which fixes the order of the sums.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Height(ReadOnlySpan<double> contents, ReadOnlySpan<double> widths, double volume)
    {
        ReadOnlySpan<Vector256<double>> content = MemoryMarshal.Cast<double, Vector256<double>>(contents);
        ReadOnlySpan<Vector256<double>> width = MemoryMarshal.Cast<double, Vector256<double>>(widths)[..content.Length];
        double height = double.MaxValue;
        while (true)
        {
            Vector256<double> totalContent = Vector256<double>.Zero;
            Vector256<double> totalWidth = Vector256<double>.Zero;
            for (int i = 0; i < content.Length; i++)
            {
                Vector256<double> isReached = Vector256.LessThan(content[i], width[i] * height);
                totalContent += isReached & content[i];
                totalWidth += isReached & width[i];
            }

            double next = (volume + Sum(totalContent)) / Sum(totalWidth);
            if (!(next < height))
            {
                return height;
            }

            height = next;
        }
    }

    private static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
}
