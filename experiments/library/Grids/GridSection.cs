using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// Consecutive points whose rows are encoded together, by any one process. The cuts follow from the definition alone,
/// and so do the bytes of the result files.
/// </summary>
internal sealed class GridSection(PointProfile[] points)
{
    /// <summary>The cost of writing a row of items.parquet, with its share of the other tables.</summary>
    private const double WorkPerRow = 300;

    public PointProfile[] Points => points;

    /// <summary>Rows in items.parquet.</summary>
    public long Rows { get; } = points.Sum(point => point.Rows);

    /// <summary>The <see cref="WorkEstimate"/> of writing it.</summary>
    public double Cost => WorkPerRow * Rows;

    /// <summary>
    /// The size and the number of the sections both grow as the root of the grid's rows. More sections can be shared
    /// among more shards, but each one adds to the files' footers.
    /// </summary>
    public static GridSection[] Cut(IReadOnlyList<PointProfile> points)
    {
        double rowGroups = Math.Max(Math.Round(Math.Sqrt(points.Sum(point => point.Rows)) / 1024), 1);
        return [.. Cut(points, (long)rowGroups * ParquetTableWriter.RowGroupRows)];
    }

    /// <summary>A point with more rows than the most is a section by itself.</summary>
    public static IEnumerable<GridSection> Cut(IEnumerable<PointProfile> points, long mostRows)
    {
        (List<PointProfile> taken, long rows) = ([], 0);
        foreach (PointProfile point in points)
        {
            if (taken.Count > 0 && rows + point.Rows > mostRows)
            {
                yield return new GridSection([.. taken]);
                (taken, rows) = ([], 0);
            }

            taken.Add(point);
            rows += point.Rows;
        }

        yield return new GridSection([.. taken]);
    }
}
