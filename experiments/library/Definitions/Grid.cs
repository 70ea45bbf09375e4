using System.Collections;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>The points of all cases in order. Each is built when it is asked for, on any thread.</summary>
internal sealed class Grid : IReadOnlyList<GridPoint>
{
    private readonly IReadOnlyList<CaseRecipe> _cases;
    private readonly int[] _starts;
    private readonly ItemCache _cache = new();

    public Grid(IReadOnlyList<CaseRecipe> cases)
    {
        _cases = cases;
        _starts = new int[cases.Count];
        for (int i = 0; i < cases.Count; i++)
        {
            _starts[i] = Count;
            Count += cases[i].Axes.PointCount;
        }
    }

    public int Count { get; }

    public GridPoint this[int index]
    {
        get
        {
            (CaseRecipe @case, int within) = Find(index);
            return @case.Build(within, _cache);
        }
    }

    public IEnumerable<int> Corners =>
        _cases.SelectMany((@case, i) => @case.Axes.Corners().Select(index => _starts[i] + index));

    /// <summary>The case that a point belongs to, and its index there.</summary>
    public (CaseRecipe Case, int Index) Find(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
        int found = Array.BinarySearch(_starts, index);
        int @case = found >= 0 ? found : ~found - 1;
        return (_cases[@case], index - _starts[@case]);
    }

    public IEnumerator<GridPoint> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
