using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Draws from a table by the alias method of Walker (1977), in a time that does not depend on the table's length. One
/// random word picks one of equally likely columns, and a second picks one of that column's two values.
/// </summary>
internal sealed class AliasSampler : Sampler
{
    private readonly Column[] _columns;
    private readonly int _shift;

    /// <param name="values">At least one.</param>
    /// <param name="weights">One for each, and not all 0.</param>
    public AliasSampler(float[] values, double[] weights)
    {
        // The top bits of a word pick among a power of two exactly. The extra columns have no weight of their own.
        int count = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(values.Length, 2));
        _shift = 32 - BitOperations.Log2((uint)count);
        double total = weights.Sum();
        double[] shares = [.. weights.Select(weight => weight / total * count), .. new double[count - values.Length]];

        // Until it is paired, a column has one value only. Rounding can leave a few columns unpaired.
        float commonest = values[Array.IndexOf(weights, weights.Max())];
        _columns =
            [.. shares.Select((share, i) => share > 0 ? values[i] : commonest).Select(own => new Column(0, own, own))];

        // Each column that is short of its share is filled up from one that has more than its share (Vose, 1991).
        var small = new Stack<int>(Enumerable.Range(0, count).Where(i => shares[i] < 1));
        var large = new Stack<int>(Enumerable.Range(0, count).Where(i => shares[i] >= 1));
        while (small.TryPop(out int own) && large.TryPop(out int donor))
        {
            int limit = (int)Math.Min(int.MinValue + Math.Round(shares[own] * (1L << 32)), int.MaxValue);
            _columns[own] = _columns[own] with { OwnBelow = limit, Alias = values[donor] };
            shares[donor] -= 1 - shares[own];
            (shares[donor] < 1 ? small : large).Push(donor);
        }
    }

    /// <summary>Each column gives its own value if the second word is below a limit, and otherwise its alias.</summary>
    public IReadOnlyList<Column> Columns => _columns;

    /// <remarks>No instruction set gathers on all platforms, so the columns are fetched lane by lane.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    protected override void Fill(RandomStream stream, long first, Span<Vector512<float>> vectors)
    {
        VectorStream picks = stream.Vectors(first);
        VectorStream choices = stream.Branch(1).Vectors(first);
        Span<int> picked = stackalloc int[Batch];
        Span<int> limits = stackalloc int[Batch];
        Span<float> owns = stackalloc float[Batch];
        Span<float> aliases = stackalloc float[Batch];
        foreach (ref Vector512<float> draws in vectors)
        {
            (picks.Next() >>> _shift).CopyTo(picked);
            for (int lane = 0; lane < Batch; lane++)
            {
                (limits[lane], owns[lane], aliases[lane]) = _columns.At(picked[lane]);
            }

            Vector512<int> isOwn = Vector512.LessThan(choices.Next(), Vector512.Create<int>(limits));
            draws = Vector512.ConditionalSelect(
                isOwn.AsSingle(), Vector512.Create<float>(owns), Vector512.Create<float>(aliases));
        }
    }

    internal readonly record struct Column(int OwnBelow, float Own, float Alias);
}
