using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>
/// A window cut into periods of whole weeks, so that each has the same weekdays, and each period into equal slices:
/// four weeks cut into weeks or, for a short window, weeks cut into days. Days left over at the start are in none.
/// </summary>
internal sealed class Periods
{
    /// <summary>With fewer periods than this, nothing is compared.</summary>
    public const int Fewest = 4;

    private readonly Window _window;
    private readonly int _sliceDays;
    private readonly int _leftOver;

    public Periods(Window window)
    {
        _window = window;
        (Slices, _sliceDays, Name) = window.Days >= Fewest * 28 ? (4, 7, "four weeks") : (7, 1, "week");
        (Count, _leftOver) = Math.DivRem(window.Days, Days);
    }

    public int Count { get; }

    /// <summary>The slices in a period.</summary>
    public int Slices { get; }

    public int Days => Slices * _sliceDays;

    public string Name { get; }

    /// <summary>A period's part of the window.</summary>
    public double Share => (double)Days / _window.Days;

    public DateOnly StartOf(int period) => _window.First.AddDays(_leftOver + (period * Days));

    /// <summary>The slice that a time is in, counted over all periods; -1 before the first.</summary>
    public int SliceOf(double time)
    {
        int day = Math.Min((int)(time * _window.Unit.Ticks / TimeSpan.TicksPerDay + 1e-9), _window.Days - 1);
        return day < _leftOver ? -1 : (day - _leftOver) / _sliceDays;
    }
}
