using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// The clocks of <see cref="Drift"/> through the steps of one window, at whose start they show the real time. Items
/// with the same season and trend share a clock.
/// </summary>
internal sealed class ItemClocks
{
    public const int MostSteps = 64;

    private const int Places = MostSteps + 1;

    // The real time at which each step begins, and the last ends.
    private readonly double[] _starts = new double[Places];
    private readonly double[] _slowness = new double[MostSteps];

    // The latest real time in each step. The step after the window has no end.
    private readonly double[] _lasts = new double[Places];

    // For each clock and step: the time that it shows at the start, its pace, and 1 / pace.
    private (double Start, double Pace, double Slowness)[] _steps = [];
    private DemandModel _model = null!;
    private double _stepsPerTime;
    private int _count;

    public void StartWindow(DemandModel model, double start)
    {
        (_model, _starts[0], _count, _stepsPerTime) = (model, start, 0, 1 / model.WindowLength);
        Buffers.Reserve(ref _steps, model.Clocks.Length * Places);
        for (int clock = 0; clock < model.Clocks.Length; clock++)
        {
            _steps[clock * Places].Start = start;
        }
    }

    /// <param name="end">In the time of the epoch.</param>
    /// <param name="middle">The time since the start of the run whose paces the step has.</param>
    public void AddStep(double end, double middle)
    {
        double rate = 0;
        for (int clock = 0; clock < _model.Clocks.Length; clock++)
        {
            (int place, double pace) = (clock * Places + _count, Drift.Pace(_model.Clocks[clock].Item, middle));
            var own = _steps[place] = (_steps[place].Start, pace, 1 / pace);
            _steps[place + 1] = own with { Start = own.Start + pace * (end - _starts[_count]) };
            rate += pace * _model.Clocks[clock].ArrivalRate;
        }

        (_slowness[_count], _lasts[_count]) = (_model.ArrivalRate / rate, ScalarMath.JustBelow(end));
        (_starts[++_count], _lasts[_count]) = (end, double.PositiveInfinity);
    }

    /// <summary>An item's pace in the first step.</summary>
    public double FirstPace(int item) => _steps[_model.ClockOf[item] * Places].Pace;

    /// <summary>The time that an item's clock shows at the end of the window.</summary>
    public double End(int item) => _steps[_model.ClockOf[item] * Places + _count].Start;

    /// <summary>The steady rate of all items' demands, over their rate at about a time in the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SlownessAt(double time) =>
        _slowness[Math.Clamp(double.ConvertToIntegerNative<int>((time - _starts[0]) * _stepsPerTime), 0, _count - 1)];

    /// <summary>
    /// Turns an item's times on its own clock into real ones, from an index on. They must be in order, and go on past
    /// the window. Seven more than those in it are turned, and any before it become its start.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToRealTimes(int item, double[] ownTimes, double[] realTimes, nint index)
    {
        var steps = _steps.AsSpan(_model.ClockOf[item] * Places, _count + 1);
        Span<double> starts = _starts;
        Span<double> lasts = _lasts;
        Span<double> own = ownTimes;
        Span<double> real = realTimes;
        for (int step = 0; step < steps.Length; step++)
        {
            // Rounding must not take a demand out of its step, or the times could fall out of order.
            bool isPast = step == steps.Length - 1;
            var (from, slowness) = (Vector512.Create(steps[step].Start), Vector512.Create(steps[step].Slowness));
            var until = Vector512.Create(isPast ? double.NegativeInfinity : steps[step + 1].Start);
            var (first, last) = (Vector512.Create(starts.At(step)), Vector512.Create(lasts.At(step)));
            while (true)
            {
                Vector512<double> times = Vector512.LoadUnsafe(ref own.At(index));
                Vector512<double> passed = Vector512.MaxNative(times - from, Vector512<double>.Zero) * slowness;
                Vector512.MinNative(first + passed, last).StoreUnsafe(ref real.At(index));
                ulong isInStep = Vector512.LessThan(times, until).ExtractMostSignificantBits();
                if (isInStep != byte.MaxValue)
                {
                    index += (nint)ulong.TrailingZeroCount(~isInStep);
                    break;
                }

                // A constant, so that the next load need not wait for this comparison.
                index += Vector512<double>.Count;
            }
        }
    }
}
