using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Remembers each block of the year. A seasonal factor is the ratio in which the blocks to come stood, in earlier
/// years, to an item's rate as it was estimated at this time of year. Each memory has its own.
/// </summary>
/// <remarks>An item's own factor is drawn towards that of all items together, as far as it is noisy.</remarks>
internal sealed class Season(int quads, PeriodEnds periods, RuleConstants constants)
{
    private readonly Block[]?[] _year = new Block[periods.BlocksInYear][];
    private readonly Block[] _current = new Block[quads];
    private readonly Sums[] _sums = new Sums[quads];

    // A year's worth of fading would leave too little of the years before the last, so it is half of that.
    private readonly double _kept = Fading.Kept(Setting.Year / 2, constants.HalfLives.Long);

    /// <summary>The blocks that have ended.</summary>
    public long Blocks { get; private set; }

    /// <summary>The block that is under way.</summary>
    public Span<Block> Current => _current;

    /// <summary>Whether an earlier year has rates for this time.</summary>
    public bool HasLastYear =>
        (Blocks - _year.Length) * periods.BlockLength >= RuleConstants.FirstUpdate && constants.SeasonPrior > 0;

    /// <summary>Files the block that has ended, and starts the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NextBlock(ItemRecords[] records)
    {
        // The first weeks' rates are too rough to measure a season against.
        Block[] filed = _year[Blocks % _year.Length] ??= new Block[quads];
        Quad kept = Quads.All(_kept);
        Quad counts = Quads.All(Blocks++ * periods.BlockLength >= RuleConstants.FirstUpdate ? 1 : 0);
        for (int quad = 0; quad < records.Length; quad++)
        {
            ref Block past = ref filed[quad];
            ref Block own = ref _current[quad];
            (past.Units, past.Trade) = (past.Units * kept + own.Units, past.Trade * kept + own.Trade);
            past.Rates = past.Rates * kept + own.Rates * counts;
            past.Years = past.Years * kept + own.Years * counts;

            ref readonly ItemRecords record = ref records[quad];
            Quad isSelling = Quad.One & record.IsKnown & ~record.IsSilent;
            (own.Units, own.Trade, own.Rates, own.Years) = (Quad.Zero, Quad.Zero, record.Rates * isSelling, isSelling);
        }
    }

    /// <summary>Writes the items' factors for a stretch of time.</summary>
    /// <param name="records">The items'.</param>
    /// <param name="start">Where it starts, in blocks from the start of the one under way.</param>
    /// <param name="lengths">Each item's length of it, in blocks. With none, it is one block.</param>
    /// <param name="factors">They are left as they are in the first year.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ItemRecords[] records, double start, Quad[]? lengths, Factors[] factors)
    {
        if (!HasLastYear)
        {
            return;
        }

        _sums.AsSpan().Clear();
        Block[] now = _year[Blocks % _year.Length]!;
        for (int quad = 0; quad < quads; quad++)
        {
            ref readonly Block own = ref now[quad];
            _sums[quad].Rates = own.Rates * (1 / (own.Years + Quads.Tiny));
            _sums[quad].Weight = 1 / (records[quad].Dispersion + Quads.Tiny) & (records[quad].Dispersion > 0);
        }

        for (int ahead = (int)start; ahead < _year.Length && AddBlock(records, ahead, start, lengths); ahead++)
        {
        }

        for (int quad = 0; quad < quads; quad++)
        {
            ref readonly Sums own = ref _sums[quad];
            Quad prior = records[quad].Dispersion * (1 / constants.Drift) + Quads.Tiny;
            Memories common = own.Common * (1 / (own.Length + Quads.Tiny));
            var itsOwn = new Memories(
                (own.Units + prior * common.Short) / (own.Expected.Short + prior),
                (own.Units + prior * common.Middle) / (own.Expected.Middle + prior),
                (own.Units + prior * common.Long) / (own.Expected.Long + prior));
            factors[quad] = new(common, itsOwn);
        }
    }

    /// <summary>
    /// What a block was expected to sell. A rise that is still in today's rate was growth, and is not to come again.
    /// So an item is taken to have had half of that rate already, unless it then sold less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Expected(in Block block, Quad then, Quad now) =>
        (then * block.Trade).AtLeast((0.5 * now * block.Trade).AtMost(block.Units)) & (then > 0);

    /// <summary>Adds each item's share of a block, and returns whether any item's stretch goes on beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddBlock(ItemRecords[] records, int ahead, double start, Quad[]? lengths)
    {
        Block[] blocks = _year[(Blocks + ahead) % _year.Length]!;
        (Quad allUnits, Memories allExpected, Quad goesOn) = (Quad.Zero, default, Quad.Zero);
        for (int quad = 0; quad < quads; quad++)
        {
            ref Sums own = ref _sums[quad];
            ref readonly Block block = ref blocks[quad];
            ref readonly Memories now = ref records[quad].Rates;
            Quad units = block.Units & (own.Rates.Long > 0);
            var expected = new Memories(
                Expected(block, own.Rates.Short, now.Short),
                Expected(block, own.Rates.Middle, now.Middle),
                Expected(block, own.Rates.Long, now.Long));
            (allUnits, allExpected) = (allUnits + units * own.Weight, allExpected + expected * own.Weight);

            Quad end = (lengths is null ? Quad.One : lengths[quad]) + start;
            Quad share = own.Share = (end.AtMost(Quads.All(ahead + 1)) + -Math.Max(start, ahead)).AtLeast(0);
            (own.Units, own.Expected) = (own.Units + units * share, own.Expected + expected * share);
            goesOn |= end > ahead + 1;
        }

        // Weighted by their dispersions, the units count as orders do.
        double prior = 1 / constants.Drift;
        Quad orders = Quads.All(allUnits.Sum() + prior);
        var common = new Memories(
            orders / (allExpected.Short.Sum() + prior),
            orders / (allExpected.Middle.Sum() + prior),
            orders / (allExpected.Long.Sum() + prior));
        foreach (ref Sums own in _sums.AsSpan())
        {
            (own.Common, own.Length) = (own.Common + common * own.Share, own.Length + own.Share);
        }

        return goesOn.Any();
    }

    /// <summary>Four items' demand in a block; or fading sums of that over the years.</summary>
    public struct Block
    {
        public Quad Units, Trade;

        /// <summary>The rates at its start, where the item was selling, and a count of those years.</summary>
        public Memories Rates;
        public Quad Years;
    }

    /// <summary>What four items' factors are made of.</summary>
    private struct Sums
    {
        /// <summary>Their rates at this time of earlier years, and their weights among all items.</summary>
        public Memories Rates;
        public Quad Weight;

        /// <summary>The share of the latest block that is in the stretch, and sums over the stretch so far.</summary>
        public Quad Share, Length, Units;
        public Memories Expected, Common;
    }
}
