using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>An item's next gaps and sizes: the samplers' draws, and the units that scale them.</summary>
internal readonly ref struct Draws(ref float gaps, ref float sizes, int count, double meanGap, double sizeUnit)
{
    public readonly ref float Gaps = ref gaps;
    public readonly ref float Sizes = ref sizes;

    public int Count => count;

    public double MeanGap => meanGap;

    public double SizeUnit => sizeUnit;
}

/// <summary>An item's pending arrival, and how far it has come through its draws.</summary>
internal struct Cursor(double arrival, Variable gaps, Variable sizes, int offset, int ahead)
{
    public double Arrival = arrival;

    /// <summary>The draws of the current batch that are used up.</summary>
    public int Used;

    private long _drawn;
    private double _meanGap = gaps.Unit;

    /// <summary>From now on, time passes this many times faster for the item than its mean gap implies.</summary>
    public void SetPace(double now, double pace)
    {
        double meanGap = gaps.Unit / pace;
        (Arrival, _meanGap) = (now + (Arrival - now) * (meanGap / _meanGap), meanGap);
    }

    /// <summary>The draws that are not yet used, or else the next batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Draws Next(float[] buffer)
    {
        if (Used == ahead || _drawn == 0)
        {
            gaps.Fill(_drawn, buffer.AsSpan(offset, ahead));
            sizes.Fill(_drawn, buffer.AsSpan(offset + ahead, ahead));
            (_drawn, Used) = (_drawn + ahead, 0);
        }

        int next = offset + Used;
        return new Draws(ref buffer.At(next), ref buffer.At(next + ahead), ahead - Used, _meanGap, sizes.Unit);
    }
}
