using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>The items' demand in one step of a history: a day, or a period that it has totals for.</summary>
internal sealed class Step(int items)
{
    public long FirstDay { get; private set; }

    public int Days { get; set; }

    public long LastDay => FirstDay + Days - 1;

    public Tally[] Items { get; private init; } = new Tally[Quads.For(items)];

    /// <summary>The units and the lines of all items together, as of <see cref="AddUp"/>.</summary>
    public (double Units, double Lines) Total { get; private set; }

    /// <summary>One item's value in a quad of a <see cref="Tally"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Of(ref Quad quad, int item) =>
        ref Unsafe.Add(ref Unsafe.As<Quad, double>(ref quad), (uint)item % Quads.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Tally At(int item) => ref Items.At((int)((uint)item / Quads.Size));

    /// <summary>Call it when the step is over. A total counts as one line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUp(bool areTotals)
    {
        (Quad units, Quad lines) = (Quad.Zero, Quad.Zero);
        foreach (ref Tally own in Items.AsSpan())
        {
            if (areTotals)
            {
                own.Lines = Quad.One & (own.Units > 0);
            }

            (units, lines) = (units + (own.Units & ~own.IsIgnored), lines + own.Lines);
        }

        Total = (units.Sum(), lines.Sum());
    }

    public Step Copy() => new(items) { FirstDay = FirstDay, Days = Days, Items = [.. Items], Total = Total };

    public void StartNext()
    {
        (FirstDay, Days) = (FirstDay + Days, 0);
        Items.AsSpan().Clear();
    }
}

/// <summary>What a step brought to four items.</summary>
internal struct Tally
{
    public Quad Units, Lines, LargestLine, Missed;

    /// <summary>A mask of the items for which the step says nothing about demand.</summary>
    public Quad IsIgnored;
}
