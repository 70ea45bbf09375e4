using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Water-filling. Each item is a vessel with a width and a content, and so a height of content / width. A volume is
/// shared out to the lowest items until they stand at one height. With demand rates as widths, heights are runout
/// times, and this solves the linear programme of section 3 of Kiesmüller (2008).
/// </summary>
internal static class WaterFilling
{
    /// <summary>Above any height, and yet 0 when multiplied by a width of 0.</summary>
    public const double Unreachable = double.MaxValue;

    /// <summary>The height h at which Σ max(0, widthᵢ × h − contentᵢ) is the volume.</summary>
    /// <remarks>
    /// Newton's method on that convex, piecewise linear sum: pour over all vessels, leave out those that stand above
    /// the result, and pour again. It is exact after a few rounds, and needs no sort.
    /// </remarks>
    /// <param name="contents">A vessel of width 0 must hold 0 or more.</param>
    /// <param name="widths">At least as many as the contents.</param>
    /// <param name="volume">0 or more.</param>
    /// <param name="height">The most to return. The closer it is to the answer, the fewer rounds.</param>
    /// <param name="floodedWidth">The width of one more vessel, which is empty and is known to get a share.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Height(
        Span<Vector256<double>> contents,
        Span<Vector256<double>> widths,
        double volume,
        double height = Unreachable,
        double floodedWidth = 0)
    {
        while (true)
        {
            Vector256<double> totalContent = Vector256<double>.Zero;
            Vector256<double> totalWidth = Vector256<double>.Zero;
            for (int i = 0; i < contents.Length; i++)
            {
                (Vector256<double> content, Vector256<double> width) = (contents[i], widths.At(i));
                Vector256<double> isReached = Vector256.LessThan(content, width * height);
                totalContent += isReached & content;
                totalWidth += isReached & width;
            }

            double next = (volume + VectorArray.Sum(totalContent)) / (floodedWidth + VectorArray.Sum(totalWidth));
            if (!(next < height))
            {
                return height;
            }

            height = next;
        }
    }
}
