using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Following;

/// <summary>A user's own forecast of daily units, corrected for how wrong it has been so far.</summary>
internal sealed class UserForecast
{
    private readonly Dictionary<long, double>?[] _units;
    private readonly Errors[] _errors;
    private readonly RuleConstants _constants;

    /// <summary>Quantities for one item and day add up.</summary>
    public UserForecast(int items, IReadOnlyList<RecordedDemand> forecast, RuleConstants constants)
    {
        (_units, _constants) = (new Dictionary<long, double>?[forecast.Count > 0 ? items : 0], constants);
        _errors = new Errors[_units.Length];
        foreach ((double time, int item, double units) in forecast)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_units[item] ??= [], (long)time, out _) += units;
            LastDay = Math.Max(LastDay, (long)time);
        }

        Items = [.. Enumerable.Range(0, _units.Length).Where(item => _units[item] is not null)];
    }

    /// <summary>The items that it has.</summary>
    public int[] Items { get; }

    /// <summary>The last day that it has for any item; −1 if it is empty.</summary>
    public long LastDay { get; } = -1;

    /// <summary>The units that it expects of an item on a day, once corrected; or else some others.</summary>
    public double On(int item, long day, double otherwise = 0) =>
        Given(item, day) is { } units ? _errors[item].Corrected(units) : otherwise;

    /// <summary>Notes an item's units in a step, if all its days were forecast.</summary>
    /// <param name="item">One of <see cref="Items"/>.</param>
    /// <param name="step">Its days.</param>
    /// <param name="units">What was sold.</param>
    /// <param name="limit">The most by which that can count as beyond the forecast.</param>
    public void Learn(int item, Step step, double units, double limit)
    {
        double? given = 0;
        for (long day = step.FirstDay; day <= step.LastDay; day++)
        {
            given += Given(item, day);
        }

        if (given is { } forecast)
        {
            double kept = Fading.Kept(step.Days, _constants.HalfLives.Long);
            _errors[item].Add(forecast, Math.Min(units, forecast + limit), step.Days, kept, _constants.PriorCount);
        }
    }

    /// <summary>
    /// What an item's level is to cover until the next update, or null if the forecast has none of those days. With it
    /// comes the share of the days that it has.
    /// </summary>
    /// <remarks>
    /// A day's trucks must provide for the stretch that begins when the day ends. Days with no forecast count at the
    /// item's own rate.
    /// </remarks>
    public (double Units, double Share)? Cover(int item, long today, int days, double length, double rate, Week week)
    {
        (double Units, double Share)? most = null;
        for (long first = today + 1; first <= today + days && first <= LastDay; first++)
        {
            (double units, double forecastDays) = (0, 0);
            for (int day = 0; day < length; day++)
            {
                double share = Math.Min(length - day, 1);
                units += share * On(item, first + day, rate * week[first + day]);
                forecastDays += Given(item, first + day) is null ? 0 : share;
            }

            most = forecastDays > 0 && !(units <= most?.Units) ? (units, forecastDays / length) : most;
        }

        return most;
    }

    /// <summary>The dispersion of its errors, as far as it is known and a share of days is forecast.</summary>
    public double Dispersion(int item, double share, double prior) =>
        prior + share * _errors[item].Evidence * (_errors[item].Dispersion - prior);

    private double? Given(int item, long day) =>
        item < _units.Length && _units[item]?.TryGetValue(day, out double units) == true ? units : null;

    /// <summary>How an item's forecast has fared. A forecast of 0 cannot be scaled, so those are kept apart.</summary>
    private struct Errors
    {
        // Fading sums and products of the forecast f and the actual units x, over the steps with a forecast above 0.
        private double _steps, _f, _x, _ff, _fx, _xx;
        private (double Days, double Units) _atZero;
        private double _bias, _highest;

        public double Evidence { get; private set; }

        /// <summary>The errors' variance over the mean, once the forecast is scaled to the actual total.</summary>
        public double Dispersion { get; private set; }

        /// <summary>
        /// A forecast above all earlier ones is not raised further than those, whose fault may be mended.
        /// </summary>
        public readonly double Corrected(double forecast) =>
            forecast == 0 ? (_atZero.Days > 0 ? _atZero.Units / _atZero.Days : 0)
            : _bias > 0 ? Math.Max(forecast, Math.Min(forecast, _highest) * (1 + _bias))
            : forecast * (1 + _bias);

        public void Add(double f, double x, int days, double kept, double priorCount)
        {
            if (f == 0)
            {
                _atZero = (_atZero.Days * kept + days, _atZero.Units * kept + x);
                return;
            }

            (_steps, _f, _x) = (_steps * kept + 1, _f * kept + f, _x * kept + x);
            (_ff, _fx, _xx) = (_ff * kept + f * f, _fx * kept + f * x, _xx * kept + x * x);
            (double ratio, _highest) = (_x / _f, Math.Max(_highest, f / days));
            Evidence = _x > 0 ? _steps / (_steps + priorCount) : 0;
            Dispersion = _x > 0 ? Math.Max(_xx - 2 * ratio * _fx + ratio * ratio * _ff, 0) / _x : 0;

            // A bias is believed as far as noise does not explain it.
            (double squared, double noise) = ((_x - _f) * (_x - _f), Dispersion * _x);
            _bias = _steps > priorCount && _x > 0 && squared > noise ? (ratio - 1) * (1 - noise / squared) : 0;
        }
    }
}
