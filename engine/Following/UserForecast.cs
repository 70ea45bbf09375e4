using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Following;

/// <summary>A user's own forecast of daily units, and how wrong it has been so far.</summary>
internal sealed class UserForecast(int items)
{
    private readonly Dictionary<long, double>?[] _units = new Dictionary<long, double>?[items];
    private readonly Errors[] _errors = new Errors[items];

    /// <summary>The last day that it has for any item; −1 if it is empty.</summary>
    public long LastDay { get; private set; } = -1;

    /// <summary>Quantities for one item and day add up.</summary>
    public void Add(int item, long day, double units)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_units[item] ??= [], day, out _) += units;
        LastDay = Math.Max(LastDay, day);
    }

    public bool Has(int item) => _units[item] is not null;

    public double? On(int item, long day) => _units[item]?.TryGetValue(day, out double units) == true ? units : null;

    /// <summary>Puts a day's forecast in place of the units of each item that has one.</summary>
    public void Overwrite(double[] units, long day)
    {
        for (int item = 0; item < items && day <= LastDay; item++)
        {
            units[item] = On(item, day) ?? units[item];
        }
    }

    /// <summary>Notes an item's units on a day that was forecast.</summary>
    public void Learn(int item, double forecast, double units) => _errors[item].Add(forecast, units);

    /// <summary>
    /// What an item's level is to cover until the next update, or null if the forecast has none of those days.
    /// </summary>
    /// <remarks>
    /// A day's trucks must provide for the stretch that begins when the day ends. Days with no forecast count at the
    /// item's own rate.
    /// </remarks>
    public Exposure? Cover(int item, long today, int days, double length, Outlook own, Week week)
    {
        Exposure? most = null;
        for (long first = today + 1; first <= today + days; first++)
        {
            (double units, double forecastUnits, double forecastDays) = (0, 0, 0);
            for (int day = 0; day < length; day++)
            {
                (double share, double? forecast) = (Math.Min(length - day, 1), On(item, first + day));
                units += share * (forecast ?? own.Rate * week[first + day]);
                forecastUnits += share * (forecast ?? 0);
                forecastDays += forecast is null ? 0 : share;
            }

            if (forecastDays > 0 && !(units <= most?.Units))
            {
                Errors errors = _errors[item];
                double prior = own.UsualRate > 0 ? own.Dispersion : units / length;
                double weight = forecastDays / length * errors.Evidence;
                double bias = errors.BiasOf(forecastUnits, forecastDays);
                most = new Exposure(units, bias, prior + weight * (errors.Dispersion - prior));
            }
        }

        return most;
    }

    /// <summary>
    /// Running sums and products of the forecast f and the actual units x, over the days with a forecast.
    /// </summary>
    private struct Errors
    {
        private double _days, _f, _x, _ff, _fx, _xx;

        public readonly double Evidence => _x > 0 ? _days / (_days + Memory.PriorDays) : 0;

        /// <summary>
        /// The variance-to-mean ratio of the forecast errors, after the forecast is scaled to the actual total.
        /// </summary>
        public readonly double Dispersion => _x > 0 ? Math.Max(_xx - 2 * Ratio * _fx + Ratio * Ratio * _ff, 0) / _x : 0;

        private readonly double Ratio => _f > 0 ? _x / _f : 0;

        /// <summary>
        /// The units by which a forecast for some days is too low, as far as noise does not explain them.
        /// </summary>
        public readonly double BiasOf(double units, double days) => _days <= Memory.PriorDays ? 0
            : (_f > 0 ? (Ratio - 1) * units : _x / _days * days)
                * Memory.Credibility((_x - _f) * (_x - _f), Dispersion * _x);

        public void Add(double f, double x)
        {
            double kept = Memory.Long;
            (_days, _f, _x) = (_days * kept + 1, _f * kept + f, _x * kept + x);
            (_ff, _fx, _xx) = (_ff * kept + f * f, _fx * kept + f * x, _xx * kept + x * x);
        }
    }
}
