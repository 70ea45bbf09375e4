using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.PlainReference;

/// <summary>
/// Identical items with Poisson unit demand under allocation. Their inventory positions are a Markov chain, followed
/// here in whole multiples of a tiny unit so that ties are exact.
/// </summary>
internal static class ExactAllocation
{
    /// <summary>One unit of demand. It is 6¹⁵, so loads can be shared by two or three 15 times over.</summary>
    private const long Unit = 470_184_984_576;

    public static double FillRateOfThree(int capacity, double level, double leadTimeDemand)
    {
        // Net stock is the position of one lead time ago, less the demand since.
        double Served(long surplus) => Enumerable.Range(0, 40).Sum(
            demand => Poisson.PMF(leadTimeDemand, demand) * Math.Clamp(level + (double)surplus / Unit - demand, 0, 1));

        long start = capacity * Unit / 3;
        var chances = new Dictionary<(long Low, long Middle, long High), double> { [(start, start, start)] = 1 };
        for (int step = 0; step < 10 * capacity; step++)
        {
            chances = Step(chances, capacity);
        }

        // The chain's period is one truckload.
        double fillRate = 0;
        for (int step = 0; step < capacity; step++, chances = Step(chances, capacity))
        {
            fillRate += chances.Sum(
                state => state.Value * (Served(state.Key.Low) + Served(state.Key.Middle) + Served(state.Key.High)));
        }

        return fillRate / 3 / capacity;
    }

    private static Dictionary<(long, long, long), double> Step(
        Dictionary<(long, long, long), double> chances, int capacity)
    {
        var next = new Dictionary<(long, long, long), double>();
        foreach (((long a, long b, long c), double chance) in chances.Where(state => state.Value > 1e-11))
        {
            foreach (long[] surplus in new long[][] { [a - Unit, b, c], [a, b - Unit, c], [a, b, c - Unit] })
            {
                Array.Sort(surplus);
                long total = surplus[0] + capacity * Unit;
                long height = surplus[0] > 0
                    ? 0
                    : Math.Min(total, Math.Min((total + surplus[1]) / 2, (total + surplus[1] + surplus[2]) / 3));
                var state = (Math.Max(surplus[0], height), Math.Max(surplus[1], height), Math.Max(surplus[2], height));
                next[state] = next.GetValueOrDefault(state) + chance / 3;
            }
        }

        return next;
    }
}
