using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// A batch of one item's spells, in any order, with room to work on them. A spell is a stretch of time in which the
/// item has no demand and no order. The arrays are reused, and have room for whole vectors past the last spell.
/// </summary>
internal sealed class Spells
{
    public const int Lanes = 8;

    public int Count { get; private set; }

    /// <summary>The item's level less its inventory position.</summary>
    public double[] Shortfalls { get; private set; } = [];

    /// <summary>The time since the item's last demand, at the start of the spell.</summary>
    public double[] StartAges { get; private set; } = [];

    /// <summary>The same at its end.</summary>
    public double[] EndAges { get; private set; } = [];

    /// <summary>For <see cref="PositionHistogram"/>: the spell's bin.</summary>
    public long[] Bins { get; private set; } = [];

    /// <summary>Likewise its weight in the term that is being added.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>For <see cref="AgeIntegrals"/>: the cell of the age at the start.</summary>
    public long[] StartCells { get; private set; } = [];

    /// <summary>The same at the end.</summary>
    public long[] EndCells { get; private set; } = [];

    /// <summary>Starts a batch, whose values are yet to be written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(int count)
    {
        Count = count;
        if (Shortfalls.Length < count + 3 * Lanes)
        {
            Grow(2 * count + 3 * Lanes);
        }
    }

    /// <summary>Fills the last vector with copies of the last spell, so that no stale value is worked on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pad()
    {
        Vector512.Create(Shortfalls[Count - 1]).CopyTo(Shortfalls, Count);
        Vector512.Create(StartAges[Count - 1]).CopyTo(StartAges, Count);
        Vector512.Create(EndAges[Count - 1]).CopyTo(EndAges, Count);
    }

    private void Grow(int length)
    {
        Shortfalls = new double[length];
        StartAges = new double[length];
        EndAges = new double[length];
        Bins = new long[length];
        Weights = new double[length];
        StartCells = new long[length];
        EndCells = new long[length];
    }
}
