namespace FullTruckload.Bench.Following;

/// <summary>
/// The textbook's level, mean × cover + z × standard deviation × √cover over the last days, with the trucks of QS. The
/// cover is a lead time and a cycle. Totals are known only when their period ends.
/// </summary>
internal sealed class TextbookRule
{
    private static readonly int[] Memories = [28, 91];

    private readonly PublicHistory _history;
    private readonly Clock _clock;
    private readonly (double SafetyFactor, int Memory) _settings;
    private readonly List<double[]> _days = [];
    private readonly double[] _sums, _squares, _shortfalls, _levels;
    private double _wanted;
    private int _known;

    private TextbookRule(PublicHistory history, Clock clock, double safetyFactor, int memory)
    {
        (_history, _clock, _settings) = (history, clock, (safetyFactor, memory));
        (_sums, _squares, _shortfalls, _levels) = (Zeros(), Zeros(), Zeros(), Zeros());
        _days.Add(Zeros());
        clock.SetAlarm(1);
    }

    /// <summary>For each of two memories, its runs at safety factors from far too low to far too high.</summary>
    public static IEnumerable<Served[]> Runs(PublicHistory history)
    {
        double[] safetyFactors = [-1, -0.5, 0, 0.4, 0.8, 1.3, 2, 3, 4.5, 7, 11, 18, 30];
        Scenario With(double safetyFactor, int memory) => history.Scenario(target: null) with
        {
            Policy =
                Policy.Create("textbook", (_, clock) => new Rule(new(history, clock, safetyFactor, memory)), new()),
            LevelMethod = LevelMethod.Given,

            // The engine asks for an item with demand, though the history stands in for it.
            Items = [.. history.Scenario(null).Items.Select(item => item with { SizeMean = 1, Level = 0 })],
        };
        var options = new ReplayOptions { PeriodEnds = history.PeriodEnds };
        return Memories.Select(memory => history.Backtest(safetyFactors.Select(z => With(z, memory)), options));
    }

    private double[] Zeros() => new double[_history.Items.Count];

    private void Count(double[] day, int sign)
    {
        for (int item = 0; item < day.Length; item++)
        {
            (_sums[item], _squares[item]) =
                (_sums[item] + sign * day[item], _squares[item] + sign * day[item] * day[item]);
        }
    }

    private void EndDay()
    {
        bool isKnown = _history.PeriodEnds is [] || _history.PeriodEnds.Contains(_days.Count);
        for (; isKnown && _known < _days.Count; _known++)
        {
            Count(_days[_known], 1);
            if (_known >= _settings.Memory)
            {
                Count(_days[_known - _settings.Memory], -1);
                _days[_known - _settings.Memory] = [];
            }
        }

        int days = Math.Min(_known, _settings.Memory);
        double cover = _history.LeadTime + _history.Capacity * days / _sums.Sum();
        for (int item = 0; item < _levels.Length && double.IsFinite(cover) && _days.Count >= 21; item++)
        {
            double mean = _sums[item] / days;
            double deviation = Math.Sqrt(Math.Max(_squares[item] / days - mean * mean, 0) * cover);
            double level = Math.Max(mean * cover + _settings.SafetyFactor * deviation, 0);
            (_shortfalls[item], _levels[item]) = (_shortfalls[item] + level - _levels[item], level);
        }

        _wanted = _shortfalls.Sum(units => Math.Max(units, 0));
        _days.Add(Zeros());
        _clock.SetAlarm(_days.Count);
    }

    private readonly struct Rule(TextbookRule own) : IOrderingRule
    {
        public bool IsTruckDue => own._wanted >= own._history.Capacity;

        public double StartingSurplus(int item) => 0;

        public bool Record(int item, double size)
        {
            own._days[^1][item] += size;
            own._wanted += Math.Clamp(own._shortfalls[item] += size, 0, size);
            return IsTruckDue;
        }

        public void OnAlarm() => own.EndDay();

        public int Load(Span<TruckLine> lines)
        {
            (double share, int count) = (own._history.Capacity / own._wanted, 0);
            for (int item = 0; item < own._shortfalls.Length; item++)
            {
                if (own._shortfalls[item] * share is > 0 and double units)
                {
                    lines[count++] = new(item, units);
                    own._shortfalls[item] -= units;
                }
            }

            own._wanted = own._shortfalls.Sum(units => Math.Max(units, 0));
            return count;
        }
    }
}
