using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Water-filling that visits every item for each truck. It is the fastest way where most are demanded in each cycle.
/// </summary>
internal readonly struct PlainWaterFilling(double[] contents, double[] widths, double capacity, int count)
    : IWaterFilling<PlainWaterFilling>
{
    public double[] Contents => contents;

    public double this[int item] => contents.At(item);

    public static PlainWaterFilling Of(ResolvedScenario scenario, double[] contents, double[] widths) =>
        new(contents, widths, scenario.Capacity, scenario.Items.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Drain(int item, double size) => contents.At(item) -= size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines, out double height)
    {
        double level = height = WaterFilling.Height(contents.AsVectors(), widths.AsVectors(), capacity);
        double negligible = Truck.Negligible * capacity;
        Span<double> content = contents.AsSpan(0, count);
        Span<double> width = widths.AsSpan(0, count);
        lines = lines[..count];
        int loaded = 0;
        for (int item = 0; item < content.Length; item++)
        {
            // The line is always written, and kept only if it has a load: a branch here could not be predicted.
            (double before, double filled) = (content[item], width.At(item) * level);
            content[item] = double.MaxNative(before, filled);
            lines.At(loaded) = new TruckLine(item, filled - before);
            loaded += filled - before > negligible ? 1 : 0;
        }

        return loaded;
    }
}
