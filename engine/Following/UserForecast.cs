using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Following;

/// <summary>A user's own forecast of daily units, and how wrong it has been so far.</summary>
internal sealed class UserForecast(int items)
{
    private readonly Dictionary<long, double>?[] _units = new Dictionary<long, double>?[items];
    private readonly Errors[] _errors = new Errors[items];

    /// <summary>Quantities for one item and day add up.</summary>
    public void Add(int item, long day, double units) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_units[item] ??= [], day, out _) += units;

    public double? On(int item, long day) => _units[item]?.TryGetValue(day, out double units) == true ? units : null;

    /// <summary>Notes an item's units on a day that was forecast.</summary>
    public void Learn(int item, double forecast, double units) => _errors[item].Add(units, units - forecast);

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
        for (long first = today + 1; first <= today + days && _units[item] is not null; first++)
        {
            (double units, double forecastDays) = (0, 0);
            for (int day = 0; day < length; day++)
            {
                (double share, double? forecast) = (Math.Min(length - day, 1), On(item, first + day));
                units += share * (forecast ?? own.Rate * week[first + day]);
                forecastDays += forecast is null ? 0 : share;
            }

            if (forecastDays > 0 && !(units <= most?.Units))
            {
                Errors errors = _errors[item];
                double prior = own.UsualRate > 0 ? own.Dispersion : units / length;
                double weight = forecastDays / length * errors.Evidence;
                most = new Exposure(units, errors.Bias * forecastDays, prior + weight * (errors.Dispersion - prior));
            }
        }

        return most;
    }

    private struct Errors
    {
        private FadingMean _mean;
        private double _squares;
        private double _units;

        public readonly double Evidence => _units > 0 ? _mean.Days / (_mean.Days + Memory.PriorDays) : 0;

        /// <summary>The units by which a day's forecast is too low, as far as noise does not explain them.</summary>
        public readonly double Bias =>
            _mean.Days > 1 ? _mean.Rate * Memory.Credibility(_mean.Rate * _mean.Rate, Variance * _mean.Noise) : 0;

        public readonly double Dispersion => _units > 0 ? Variance * _mean.Days / _units : 0;

        private readonly double Variance => Math.Max(_squares / _mean.Days - _mean.Rate * _mean.Rate, 0);

        public void Add(double units, double error)
        {
            _mean.Add(Memory.Long, error, trade: 1);
            (_squares, _units) = (_squares * Memory.Long + error * error, _units * Memory.Long + units);
        }
    }
}
