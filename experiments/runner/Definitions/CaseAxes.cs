using System.Globalization;

namespace FullTruckload.Runner.Definitions;

/// <summary>The axes of one case, slowest first. A point's index there is a number with a digit for each.</summary>
internal sealed class CaseAxes
{
    private readonly Dictionary<Setting, int> _strides = [];

    /// <param name="settings">Those that take effect in the case, in any order and with repeats.</param>
    /// <param name="room">The points that earlier cases have left under the limit.</param>
    public CaseAxes(IEnumerable<Setting> settings, int room)
    {
        All = [.. settings.Where(setting => setting.IsAxis).Distinct().OrderBy(setting => setting.Source.Order)];
        long points = 1;
        foreach (Setting axis in All)
        {
            points *= axis.Values.Count;
            if (points > room)
            {
                throw axis.Source.Error($"with {axis.Label}, {TooManyPoints}");
            }
        }

        PointCount = (int)points;
        foreach (Setting axis in All)
        {
            points /= axis.Values.Count;
            _strides.Add(axis, (int)points);
        }
    }

    public static string TooManyPoints { get; } =
        $"the grid has more than the limit of {DefinitionLimits.Points:N0} points";

    public IReadOnlyList<Setting> All { get; }

    public int PointCount { get; }

    public int StrideOf(Setting axis) => _strides[axis];
}

/// <summary>A point within its case.</summary>
internal readonly record struct Coordinates(CaseAxes Axes, int Index)
{
    public double this[Setting setting] => setting.Values[PositionOn(setting)];

    public int PositionOn(Setting setting) =>
        setting.IsAxis ? Index / Axes.StrideOf(setting) % setting.Values.Count : 0;

    /// <summary>The index of the first point that agrees with this one along the given axes.</summary>
    public int FirstAlike(Setting[] axes)
    {
        int index = 0;
        foreach (Setting axis in axes)
        {
            index += PositionOn(axis) * Axes.StrideOf(axis);
        }

        return index;
    }

    public string Describe(Setting axis) => string.Create(CultureInfo.InvariantCulture, $"{axis.Label} = {this[axis]}");
}
