using System.Runtime.Intrinsics;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Sim.Following;

/// <summary>
/// The fill rate that each item aims at: its target, or the one at which it costs least, with any target as a floor.
/// </summary>
internal sealed class Aims(ResolvedScenario scenario)
{
    /// <summary>The range in which the cheapest safety factor is sought, and the halvings of it.</summary>
    private const int Lowest = -3, Highest = 5, Halvings = 12;

    private readonly Quad[] _floors = Quads.Of(scenario.ItemSpan, SafetyFactorOf);
    private readonly Quad[] _holding = CostsOfADay(scenario, item => item.HoldingCost);
    private readonly Quad[] _backorder = CostsOfADay(scenario, item => scenario.LosesSales ? 0 : item.BackorderCost);
    private readonly Quad[] _shortage = Quads.Of(scenario.ItemSpan, item => item.ShortageCost ?? 0);

    public bool AreOfCost { get; } = scenario.Settings.Objective == Objective.Cost;

    /// <summary>The standard normal quantile of each item's fill rate.</summary>
    public Quad[] SafetyFactors { get; } = Quads.Of(scenario.ItemSpan, SafetyFactorOf);

    /// <summary>The share of each item's units that may be missed.</summary>
    public Quad[] Allowed { get; } = Quads.Of(scenario.ItemSpan, item => 1 - item.TargetFillRate ?? 0.5);

    /// <summary>Sets four items' aims where one more unit in stock costs as much as it saves.</summary>
    public void MakeCheapest(int quad, in Exposure exposure, Quad rate, Quad dispersion)
    {
        // The unit is in stock or fills a backorder at a random time, which comes half a dispersion before a random
        // unit of demand. And it serves the units whose exposure is just at the level.
        Quad keeping = _holding[quad] + _backorder[quad];
        Quad saving = _shortage[quad] * rate - keeping * dispersion * 0.5;
        (Quad low, double step) = (Quads.All(Lowest), Highest - Lowest);
        for (int halving = 0; halving < Halvings; halving++)
        {
            Quad middle = low + (step /= 2);
            Quad density = Density(middle);
            Quad cost = keeping * (1 - Above(middle, density)) - _backorder[quad];
            low = (cost * exposure.Slope(middle) - saving * density > 0).Choose(low, middle);
        }

        SafetyFactors[quad] = low.AtLeast(_floors[quad]);
        Allowed[quad] = Above(SafetyFactors[quad], Density(SafetyFactors[quad]));
    }

    /// <summary>Rounded, because the last bits of the quantile differ between platforms.</summary>
    private static double SafetyFactorOf(Item item) =>
        item.TargetFillRate is { } target ? Math.Round(Normal.InvCDF(0, 1, target), 6) : Lowest;

    private static Quad[] CostsOfADay(ResolvedScenario scenario, Func<Item, double?> cost) =>
        Quads.Of(scenario.ItemSpan, item => cost(item) * (scenario.Settings.DayLength ?? 1) ?? 0);

    private static Quad Density(Quad z)
    {
        Quad x = -0.5 * z * z;
        return 0.3989422804014327 * Vector256.Create(
            ScalarMath.Exp(x[0]), ScalarMath.Exp(x[1]), ScalarMath.Exp(x[2]), ScalarMath.Exp(x[3]));
    }

    /// <summary>1 − Φ(z), to 10⁻⁵: formula 26.2.16 of Abramowitz and Stegun (1964).</summary>
    private static Quad Above(Quad z, Quad density)
    {
        Quad t = 1 / (0.33267 * z.AtLeast(-z) + 1);
        Quad tail = density * t * (t * (t * 0.937298 + -0.1201676) + 0.4361836);
        return (z > 0).Choose(tail, 1 - tail);
    }
}
