using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Gives out the items by the share of a pack that rounding down withheld, the largest first. A truck has room for only
/// the first of them, so they go into buckets, and only the buckets that are reached are sorted.
/// </summary>
/// <remarks>Remainders well below the least that the last truck reached are left out, until the others run out.</remarks>
internal sealed class RemainderBuckets(int items)
{
    private const int None = -1;

    // Each bucket is a linked list, in the order of the items.
    private readonly int[] _first = new int[items + 1];
    private readonly int[] _next = new int[items];
    private readonly int[] _order = new int[items];
    private readonly double[] _keys = new double[items];
    private int _bucket;
    private double _leftOut;
    private double _reached;

    /// <summary>For each item, below 1. It is set before <see cref="Start"/>.</summary>
    public double[] Remainders { get; } = Fours.Zeros(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start() => FillAbove(Math.Max(0.9 * _reached, Limits.Tie));

    /// <summary>The next few items whose pack fits. There are none at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Next(Truck truck)
    {
        int count = 0;
        while (count == 0 && (_bucket > 0 || _leftOut > Limits.Tie))
        {
            if (_bucket == 0)
            {
                FillAbove(Limits.Tie);
            }

            for (int item = _first.At(--_bucket); item != None; item = _next.At(item))
            {
                (_reached, Remainders.At(item)) = (Remainders.At(item), 0);
                (_keys.At(count), _order.At(count)) = (-_reached, item);
                count += truck.FitsPack(item) ? 1 : 0;
            }
        }

        if (count > 1)
        {
            _keys.AsSpan(0, count).Sort(_order.AsSpan(0, count));
        }

        return _order.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillAbove(double least)
    {
        Span<double> remainders = Remainders;
        Span<int> above = Fours.Above(Remainders, least, _order);
        double most = least + Limits.Tie;
        foreach (int item in above)
        {
            most = double.MaxNative(most, remainders.At(item));
        }

        Span<int> first = _first.AsSpan(0, above.Length + 1);
        Span<int> next = _next;
        first.Fill(None);
        double perRemainder = above.Length / (most - least);
        for (int i = above.Length - 1; i >= 0; i--)
        {
            int item = above[i];
            ref int head = ref first[double.ConvertToIntegerNative<int>((remainders.At(item) - least) * perRemainder)];
            (next.At(item), head) = (head, item);
        }

        (_bucket, _leftOut) = (first.Length, least);
    }
}
