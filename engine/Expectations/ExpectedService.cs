using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Expectations;

/// <summary>An item's misses, stock and backorders at any level, given the positions that it was seen at.</summary>
/// <remarks>
/// The table's term 0 is what would be lacking if the position had nothing to do with the age of the gap. Each other
/// term adds a covariance, in which the luck of a run's ages cancels.
/// </remarks>
internal sealed class ExpectedService
{
    private readonly ShortageTable _table;
    private readonly double _unit;
    private readonly List<double> _shortfalls;
    private readonly List<double> _weights;

    /// <param name="positions">Its weights are all in one unit of time.</param>
    /// <param name="table">The item's.</param>
    /// <param name="unit">The item's units in one of the table's.</param>
    public ExpectedService(PositionHistogram positions, ShortageTable table, double unit)
    {
        (_table, _unit) = (table, unit);
        (_shortfalls, _weights) = positions.Nodes();

        Span<double> weights = CollectionsMarshal.AsSpan(_weights);
        double[] totals = new double[table.Ages.Rows.Length];
        for (int at = 0; at < weights.Length; at += totals.Length)
        {
            for (int term = 0; term < totals.Length; term++)
            {
                totals[term] += weights[at + term];
            }
        }

        (Least, Most, MeanShortfall) = (double.MaxValue, double.MinValue, table.MeanDemand * unit);
        for (int node = 0, at = 0; node < _shortfalls.Count; node++, at += totals.Length)
        {
            double share = weights[at] /= totals[0];
            for (int term = 1; term < totals.Length; term++)
            {
                weights[at + term] = (weights[at + term] - share * totals[term]) / totals[0];
            }

            MeanShortfall += share * _shortfalls[node];
            (Least, Most) = (Math.Min(Least, _shortfalls[node]), Math.Max(Most, _shortfalls[node] + table.End * unit));
        }
    }

    /// <summary>The time average of level less net stock.</summary>
    public double MeanShortfall { get; }

    /// <summary>Up to this level, all is missed.</summary>
    public double Least { get; }

    /// <summary>From this level on, nothing is.</summary>
    public double Most { get; }

    /// <summary>The share of units not served at once, and the time averages of stock and backorders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Missed, double Stock, double Backorders) At(double level)
    {
        ReadOnlySpan<double> weights = CollectionsMarshal.AsSpan(_weights);
        (int terms, double perUnit, double backorders, double missed) = (_table.Ages.Rows.Length, 1 / _unit, 0, 0);
        foreach (double shortfall in CollectionsMarshal.AsSpan(_shortfalls))
        {
            (double owed, double lacking) = _table.At((level - shortfall) * perUnit, weights[..terms]);
            (backorders, missed) = (backorders + owed, missed + lacking);
            weights = weights[terms..];
        }

        backorders = Math.Max(backorders * _unit, 0);
        return level <= Least
            ? (1, 0, MeanShortfall - level)
            : (Math.Clamp(missed / _table.MeanSize, 0, 1), Math.Max(level - MeanShortfall + backorders, 0), backorders);
    }
}
