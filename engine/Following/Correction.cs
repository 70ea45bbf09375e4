using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// What is added to every item's safety factor. One part is a margin for what the history shows of its orders. The
/// other rises when more units are short than the targets allow and falls when fewer are, so that the targets are met
/// in the long run.
/// </summary>
internal sealed class Correction(int items, RuleConstants constants)
{
    // What each item, and all together, have lately added; and the most that each item may.
    private readonly Quad[] _added = new Quad[Quads.For(items)];
    private readonly Quad[] _mostAdded = new Quad[Quads.For(items)];
    private double _addedByAll;

    // For how many days each item has been ignored or silent.
    private readonly Quad[] _absentDays = new Quad[Quads.For(items)];
    private bool _wasAnyAbsent;

    // Misses say nothing about the levels until the first trucks are in, or while trucks lack an item.
    private long _firstDay = long.MaxValue;
    private long _pausedUntil = -1;
    private double _margin;
    private double _learnt;
    private bool _hasSeason;

    public double Value => _margin + _learnt;

    /// <summary>Notes that levels have been set.</summary>
    public void Start(long today, double delay) => _firstDay = Math.Min(_firstDay, today + (long)delay + 1);

    /// <summary>Sets the margin and the limits from what has been learnt of the demand.</summary>
    public void Review(DemandLearner demand, in Pace pace)
    {
        // An item's limit is wider the fewer others there are to feel it.
        for (int quad = 0; quad < _mostAdded.Length; quad++)
        {
            Quad others = 1 - demand.Records[quad].Rates.Long * (1 / pace.Rate);
            _mostAdded[quad] = constants.MostRise.One / others.AtLeast(Quads.Tiny);
        }

        (double lumps, double tail, double drift) = constants.Margins;
        _margin = lumps * ScalarMath.Log(1 + demand.Lumps) + drift * demand.Blend.OfShort
            + tail * ScalarMath.Log(1 + demand.Tail() / pace.AllowedShare);

        // What was learnt from peaks that came unforeseen is not needed once they are foreseen.
        if (!_hasSeason && demand.Blend.HasProvedSeason)
        {
            (_hasSeason, _learnt) = (true, Math.Min(_learnt, 0));
        }
    }

    /// <summary>Notes a step's misses.</summary>
    /// <param name="step">It has been added up.</param>
    /// <param name="demand">It has learnt the step.</param>
    /// <param name="excusedUntil">The last day on which each item's misses say nothing about the levels.</param>
    /// <param name="allowed">The share of each item's units that may be missed.</param>
    /// <param name="pace">Of the levels in force.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Step step, DemandLearner demand, Quad[] excusedUntil, Quad[] allowed, in Pace pace)
    {
        bool mayBeAbsent = !demand.WasClosed && (demand.IsAnyAbsent || _wasAnyAbsent);
        if (mayBeAbsent && IsAnyMissedOnTrucks(step, demand.Records, pace))
        {
            _pausedUntil = step.LastDay + (long)pace.Delay;
        }

        _wasAnyAbsent = demand.IsAnyAbsent;
        if (step.LastDay < _firstDay || step.FirstDay <= _pausedUntil)
        {
            return;
        }

        // At high targets the shortages respond less to a change in the safety factor, so the gain is larger.
        double perDelay = 1 / pace.Delay;
        double settled = 1 + (step.LastDay - _firstDay) * perDelay / constants.Settling;
        double gain = constants.Gain * perDelay / (pace.Rate * Math.Sqrt(pace.AllowedShare * settled));

        // The rise over about three delays has limits.
        double kept = double.MaxNative(1 - step.Days * perDelay / 3, 0);
        Quad rise = Quad.Zero;
        for (int quad = 0; quad < _added.Length; quad++)
        {
            ref readonly Tally own = ref step.Items.At(quad);
            Quad added = _added[quad] * kept;
            Quad excess = (gain * (own.Missed - allowed.At(quad) * own.Units))
                .AtMost((_mostAdded.At(quad) - added).AtLeast(0)) & (excusedUntil.At(quad) < step.FirstDay);
            (_added[quad], rise) = ((added + excess).AtLeast(0), rise + excess);
        }

        double all = double.MinNative(rise.Sum(), constants.MostRise.All - _addedByAll * kept);
        _addedByAll = double.MaxNative(_addedByAll * kept + all, 0);
        _learnt = Math.Clamp(_learnt + all, -RuleConstants.MostCorrection, RuleConstants.MostCorrection);
    }

    /// <summary>Whether one item's absence makes the others wait longer for trucks than their levels allow.</summary>
    private bool IsAnyMissedOnTrucks(Step step, ItemRecords[] records, in Pace pace)
    {
        (Quad lacking, Quad isAnyThere) = (Quad.Zero, Quad.Zero);
        for (int quad = 0; quad < _absentDays.Length; quad++)
        {
            ref readonly ItemRecords own = ref records.At(quad);
            Quad isAbsent = step.Items.At(quad).IsIgnored | own.IsSilent;
            Quad days = _absentDays[quad] = (_absentDays[quad] + step.Days) & isAbsent;
            Quad units = days.AtMost(Quads.All(pace.Cycle)) * own.Rates.Long;
            lacking = lacking.AtLeast(units & ~(own.SilentDays > constants.HalfLives.Middle));
            isAnyThere |= own.IsKnown & ~isAbsent;
        }

        return isAnyThere.Any() && (lacking > constants.MostAbsent * pace.Rate * pace.Cycle).Any();
    }
}

/// <summary>How fast things move under the levels in force.</summary>
/// <param name="Rate">All items' units on an average day.</param>
/// <param name="AllowedShare">The share of them that may be missed.</param>
/// <param name="Cycle">The days between trucks.</param>
/// <param name="Delay">The days until a truck has answered a change in demand.</param>
internal readonly record struct Pace(double Rate, double AllowedShare, double Cycle, double Delay);
