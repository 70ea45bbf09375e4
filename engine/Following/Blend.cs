using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Blends nine forecasts of a rate: each of the three memories as it is, times all items' seasonal factor, and times
/// the item's own. The weights, which all items share, are those that would have had the least squared errors so far
/// (Bates and Granger 1969).
/// </summary>
internal sealed class Blend
{
    private const int Count = 9;

    private readonly RuleConstants _constants;
    private readonly double[] _prior;
    private readonly double[] _weights;

    // Fading sums of the products of the forecasts' errors, row by row; and room for each quad's errors in a block.
    private readonly double[] _products = new double[Count * Count];
    private readonly Quad[] _errors;
    private readonly (Quad Squared, Quad Usual)[] _worst;
    private readonly double[] _penalties;
    private readonly double[] _slopes = new double[Count];

    // Fading sums of the squared errors of the blend, and of the blend without its seasonal factors.
    private (double Blend, double Plain) _errorsOf;

    public Blend(int quads, RuleConstants constants)
    {
        (_constants, _errors, _worst) = (constants, new Quad[Count * quads], new (Quad, Quad)[quads]);
        (double plain, double seasonal) = ((1 - constants.SeasonPrior) / 3, constants.SeasonPrior / 6);
        _prior = [plain, plain, plain, .. Enumerable.Repeat(seasonal, 6)];
        _weights = [.. _prior];

        // Forecasts that do equally well then keep the proportions of the prior.
        _penalties = Array.ConvertAll(_prior, prior => prior > 0 ? constants.PriorCount / (Count * prior) : 0);
    }

    /// <summary>The weight of the short memory: near 0 on steady demand, and near 1 where rates drift.</summary>
    public double OfShort => _weights[0] + _weights[3] + _weights[6];

    /// <summary>Whether earlier years have clearly lowered the errors, since there have been any.</summary>
    public bool HasProvedSeason =>
        (_errorsOf.Blend + _constants.PriorCount) / (_errorsOf.Plain + _constants.PriorCount)
            < 1 - _constants.SeasonPrior;

    /// <summary>What each of four items' rates is multiplied by, for the products to add up to the blend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Memories Weights(in Factors factors) => new(
        factors.Common.Short * _weights.At(3) + factors.Own.Short * _weights.At(6) + _weights.At(0),
        factors.Common.Middle * _weights.At(4) + factors.Own.Middle * _weights.At(7) + _weights.At(1),
        factors.Common.Long * _weights.At(5) + factors.Own.Long * _weights.At(8) + _weights.At(2));

    /// <summary>Learns from the errors that the forecasts made of a block that has just ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<Season.Block> block, Forecasts made, ItemRecords[] records, double kept)
    {
        // An item counts in proportion to the standard deviation of its demand, as its safety stock does.
        (Quad deviations, Quad items, Quad ofBlend, Quad ofPlain) = (Quad.Zero, Quad.Zero, Quad.Zero, Quad.Zero);
        for (int quad = 0; quad < block.Length; quad++)
        {
            ref readonly Season.Block own = ref block[quad];
            ref readonly Factors factor = ref made.Factors[quad];
            Memories plain = made.Rates[quad] * own.Trade;
            Quad expected = plain.Dot(Weights(factor));
            Quad counts = (expected > 0) & ~records[quad].IsSilent;
            Quad deviation = (expected * (records[quad].Dispersion + _constants.Drift * expected)).Root() & counts;
            (deviations, items) = (deviations + deviation, items + (Quad.One & counts));

            Quad scale = 1 / (deviation.Root() + Quads.Tiny) & counts;
            Span<Quad> errors = _errors.AsSpan(Count * quad, Count);
            (Quad units, plain) = (own.Units * scale, plain * scale);
            Write(errors, units, plain, Memories.Ones);
            Write(errors[3..], units, plain, factor.Common);
            Write(errors[6..], units, plain, factor.Own);
            (Quad error, Quad plainError) = (units - expected * scale, units - plain.Dot(Weights(Factors.None)));
            (ofBlend, ofPlain) = (ofBlend + error * error, ofPlain + plainError * plainError);
            Quad worst = (errors[0] * errors[0]).AtLeast(errors[2] * errors[2]);
            _worst[quad] = (worst, _constants.Drift * deviation);
        }

        // Items' errors go together, so a block of many is worth only the root of their number.
        if (deviations.Sum() is > 0 and double sum)
        {
            double worth = Math.Sqrt(items.Sum()) / sum;
            _errorsOf = !made.HaveYear ? default
                : (_errorsOf.Blend * kept + worth * ofBlend.Sum(), _errorsOf.Plain * kept + worth * ofPlain.Sum());
            TrimWorst();
            AddProducts(worth, kept);
            Improve();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(Span<Quad> errors, Quad units, in Memories plain, in Memories factors)
    {
        errors[0] = units - plain.Short * factors.Short;
        errors[1] = units - plain.Middle * factors.Middle;
        errors[2] = units - plain.Long * factors.Long;
    }

    /// <summary>Cuts the worst item's errors down to the next's, so that no one promotion sets the weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TrimWorst()
    {
        (Quad first, Quad second) = (Quad.Zero, Quad.Zero);
        foreach ((Quad squared, _) in _worst)
        {
            first = first.AtLeast(squared);
        }

        double worst = first.Max();
        foreach ((Quad squared, Quad usual) in _worst)
        {
            second = second.AtLeast((squared < worst).Choose(squared, usual));
        }

        double next = second.Max();
        for (int quad = 0; quad < _worst.Length && next < worst; quad++)
        {
            Quad scale = (_worst[quad].Squared < worst).Choose(Quad.One, Quads.All(Math.Sqrt(next / worst)));
            foreach (ref Quad error in _errors.AsSpan(Count * quad, Count))
            {
                error *= scale;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(double scale, double kept)
    {
        (Quad[] errors, double[] products) = (_errors, _products);
        for (int one = 0; one < Count; one++)
        {
            for (int other = 0; other <= one; other++)
            {
                Quad sum = Quad.Zero;
                for (int first = 0; first < errors.Length; first += Count)
                {
                    sum += errors.At(first + one) * errors.At(first + other);
                }

                ref double product = ref products.At(one * Count + other);
                products.At(other * Count + one) = product = product * kept + scale * sum.Sum();
            }
        }
    }

    /// <summary>
    /// Lowers the squared error, plus a penalty for leaving the prior, by moving weight between the heaviest forecast
    /// and each other one. One round is enough, since a block changes the best weights little.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve()
    {
        (double[] products, double[] weights, double[] slopes) = (_products, _weights, _slopes);
        double[] penalties = _penalties;
        for (int one = 0; one < Count; one++)
        {
            double slope = penalties.At(one) * (weights.At(one) - _prior.At(one));
            for (int other = 0; other < Count; other++)
            {
                slope += products.At(one * Count + other) * weights.At(other);
            }

            slopes.At(one) = slope;
        }

        int from = Array.IndexOf(weights, weights.Max());
        for (int to = 0; to < Count && _prior.At(to) > 0; to++)
        {
            double curve = products.At(from * Count + from) + products.At(to * Count + to)
                - 2 * products.At(from * Count + to) + penalties.At(from) + penalties.At(to);
            double moved = double.MinNative(
                double.MaxNative((slopes.At(from) - slopes.At(to)) / curve, -weights.At(to)), weights.At(from));
            for (int one = 0; one < Count; one++)
            {
                slopes.At(one) += moved * (products.At(to * Count + one) - products.At(from * Count + one));
            }

            (weights.At(from), slopes.At(from)) =
                (weights.At(from) - moved, slopes.At(from) - penalties.At(from) * moved);
            (weights.At(to), slopes.At(to)) = (weights.At(to) + moved, slopes.At(to) + penalties.At(to) * moved);
        }
    }
}

/// <summary>What the forecasts of one block were made of.</summary>
internal sealed class Forecasts(int quads)
{
    /// <summary>They are 0 for the items that were not selling.</summary>
    public Memories[] Rates { get; } = new Memories[quads];

    public Factors[] Factors { get; } = new Factors[quads];

    public bool HaveYear { get; set; }
}
