using FullTruckload.Sim.Experiments.Storage;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>Cuts a grid into batches. How it does so changes no result.</summary>
internal static class Schedule
{
    /// <summary>Passes that share a stream take turns in the cache. By this many, making the demand is cheap.</summary>
    private const int MostSystems = 16;

    /// <summary>Items in a batch's systems together, and in its variants together. These bound its memory.</summary>
    private const int MostSystemItems = 2048;
    private const int MostVariantItems = 20_000;

    /// <summary>The batches of the whole grid, dearest first, so that the threads finish together.</summary>
    public static List<Batch> Batches(IEnumerable<PointProfile> points) =>
    [
        .. points.Where(point => point.Refusal is null)
            .GroupBy(point => point.Demand)
            .SelectMany(sharing => Pack(sharing.GroupBy(point => point.Variants[0].System).SelectMany(same => same)))
            .OrderByDescending(batch => batch.Cost),
    ];

    private static IEnumerable<Batch> Pack(IEnumerable<PointProfile> sharing)
    {
        var points = new List<PointProfile>();
        var systems = new HashSet<WorkKey>();
        foreach (PointProfile point in sharing)
        {
            WorkKey[] own = [.. point.Variants.Select(variant => variant.System).Distinct()];
            int added = own.Count(system => !systems.Contains(system));
            bool isFull = (added > 0 && systems.Count + added > Math.Min(MostSystems, MostSystemItems / point.Items))
                || (points.Count + 1L) * point.Variants.Length * point.Items > MostVariantItems;
            if (isFull && points.Count > 0)
            {
                yield return new Batch([.. points], 0, point.Replications);
                points.Clear();
                systems.Clear();
            }

            points.Add(point);
            systems.UnionWith(own);
        }

        yield return new Batch([.. points], 0, points[0].Replications);
    }
}
