using System.Runtime.InteropServices;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// A distribution of sizes as values with probabilities, in its sampler's unit. For a continuous one they are the nodes
/// of a quadrature. Their mean is exact, and any probability that they lack is that of a size of 0.
/// </summary>
internal sealed class SizeAtoms
{
    /// <summary>A cell of the quadrature is this share of the length over which the density changes.</summary>
    private const double Fineness = 1.0 / 16;

    /// <summary>The two Gauss-Legendre nodes lie this share of a cell from its middle.</summary>
    private const double NodeOffset = 0.28867513459481287;

    private readonly List<(double Value, double Probability)> _atoms = [];

    public SizeAtoms(Distribution sizes)
    {
        (Mean, MixedErlang fit) = (sizes.Mean / sizes.Unit, MixedErlang.Fit(1, sizes.Scv));
        if (sizes.Table is { } table)
        {
            AddWithMean(Mean, [.. table.Values.Zip(table.Weights, (value, weight) => (value / table.Unit, weight))]);
            Spacing = CommonDivisor();
        }
        else if (sizes.IsCount)
        {
            // Within its rounding, the scv of a Poisson is not its own, but the mean is.
            (int least, double[] weights) = NegativeBinomial.Weights(sizes.Mean, sizes.Scv);
            AddWithMean(Mean, [.. weights.Select((weight, i) => ((double)(least + i), weight))]);
            Spacing = 1;
        }
        else if (fit.IsConstant)
        {
            _atoms.Add((1, 1));
            Spacing = 1;
        }
        else if (sizes.Family == SizeDistribution.Lognormal)
        {
            AddLognormal(Math.Sqrt(sizes.Scv < 1e-6 ? sizes.Scv : ScalarMath.Log(1 + sizes.Scv)));
        }
        else if (sizes.Family == SizeDistribution.Gamma)
        {
            AddGamma(new ErlangPhase(Weight: 1, 1 / sizes.Scv, 1 / sizes.Scv));
        }
        else
        {
            AddGamma(fit.First);
            AddGamma(fit.Second);
        }

        _atoms.Add((0, 1 - _atoms.Sum(atom => atom.Probability)));
    }

    public double Mean { get; }

    /// <summary>The largest number of which all sizes are whole multiples, if there is one.</summary>
    public double? Spacing { get; }

    public ReadOnlySpan<(double Value, double Probability)> All => CollectionsMarshal.AsSpan(_atoms);

    /// <summary>Adds weights, scaled so that the values add this much to the mean.</summary>
    private void AddWithMean(double mean, List<(double Value, double Weight)> weights)
    {
        double scale = mean / weights.Sum(each => each.Value * each.Weight);
        _atoms.AddRange(weights.Select(each => (each.Value, each.Weight * scale)));
    }

    /// <summary>Cells shrink towards 0, where a shape below 1 has an infinite density.</summary>
    private void AddGamma(ErlangPhase part)
    {
        if (part.Weight == 0)
        {
            return;
        }

        // With a rate of 1. The density is taken relative to that at the centre, so that it cannot overflow.
        (double shape, double spread, double centre) =
            (part.Shape, Math.Sqrt(Math.Max(part.Shape, 1)), Math.Max(part.Shape, 1));
        double Log(double ratio) => Math.Abs(ratio - 1) < 1e-3 ? LogNearOne(ratio - 1) : ScalarMath.Log(ratio);
        double Density(double x) =>
            ScalarMath.Exp(Math.Max((shape == 1 ? 0 : (shape - 1) * Log(x / centre)) - (x - centre), -700));

        List<(double, double)> nodes = [];
        double x = shape < 1 ? 1e-7 * shape : Math.Max(shape - 8 * spread, 0);
        for (double end = shape + 8 * spread + 24, width; x < end; x += width)
        {
            width = shape < 1 ? Math.Min(x / 2, Fineness) : Fineness * spread;
            (double left, double right) = (x + (0.5 - NodeOffset) * width, x + (0.5 + NodeOffset) * width);
            nodes.Add((left / part.Rate, width * Density(left)));
            nodes.Add((right / part.Rate, width * Density(right)));
        }

        AddWithMean(part.Weight * part.Mean, nodes);
    }

    /// <summary>In even steps of the normal variable, as far as its tail adds to the mean.</summary>
    private void AddLognormal(double sigma)
    {
        List<(double, double)> nodes = [];
        for (double z = -8, step = Fineness / 8; z < 8 + sigma; z += step)
        {
            nodes.Add((ScalarMath.Exp(sigma * (z - sigma / 2)), ScalarMath.Exp(-z * z / 2)));
        }

        AddWithMean(1, nodes);
    }

    /// <summary>ln(1 + x), with an error that is small beside x.</summary>
    private static double LogNearOne(double x) => x * (1 - x * (1.0 / 2 - x * (1.0 / 3 - x * (1.0 / 4 - x / 5))));

    private double? CommonDivisor()
    {
        static double Divisor(double a, double b) => b == 0 ? a : Divisor(b, a % b);
        return _atoms.All(atom => Math.Abs(atom.Value - Math.Round(atom.Value)) <= 1e-12 * atom.Value)
            ? _atoms.Aggregate(0.0, (divisor, atom) => Divisor(divisor, Math.Round(atom.Value)))
            : null;
    }
}
