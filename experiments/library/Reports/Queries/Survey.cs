using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>What values one column takes in a result.</summary>
internal sealed class ColumnSurvey
{
    private const int MostValues = 12;

    private readonly KeySet<Value> _values = new(MostValues);
    private Value _last;

    /// <summary>The first few distinct values, as they were met.</summary>
    public IReadOnlyList<Value> Values => _values.Keys;

    public bool HasMore => _values.IsCapped;

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether the items of any one run differ in this column.</summary>
    public bool VariesWithinRuns { get; private set; }

    public void Add(Value value, bool startsRun)
    {
        bool isRepeat = value == _last;
        _last = value;
        VariesWithinRuns |= !isRepeat && !startsRun;
        if (value.IsMissing || isRepeat)
        {
            return;
        }

        (Min, Max) = (Math.Min(Min, value.Number ?? Min), Math.Max(Max, value.Number ?? Max));
        if (!HasMore)
        {
            _values.Admit(value);
        }
    }
}

/// <summary>The extent of a result, from which its settings are listed and its default figures chosen.</summary>
internal sealed class Survey
{
    private readonly Dictionary<ColumnInfo, ColumnSurvey> _columns;

    /// <summary>Reads the settings, and the given measures.</summary>
    public Survey(IStoredSummary summary, IEnumerable<ColumnInfo> measures)
    {
        _columns = summary.Metadata.Schema.Settings.Union(measures).ToDictionary(each => each, _ => new ColumnSurvey());
        KeyValuePair<ColumnInfo, ColumnSurvey>[] all = [.. _columns], varying = all, withinRun = all;
        long run = 0;
        double? point = null;
        foreach (var row in Row.Read(summary, _columns.Keys))
        {
            if (row.StartsPiece)
            {
                varying = Array.FindAll(all, pair => !row.IsConstant(pair.Key));
                withinRun = Array.FindAll(varying, pair => pair.Key.Scope != Scope.Run);
            }

            foreach (var (column, survey) in row.StartsPiece ? all : row.Run == run ? withinRun : varying)
            {
                survey.Add(row[column], startsRun: row.Run != run);
            }

            Points += row[Columns.Point].Number == point ? 0 : 1;
            (run, point) = (row.Run, row[Columns.Point].Number);
        }
    }

    public long Points { get; }

    public ColumnSurvey this[ColumnInfo column] => _columns[column];

    public bool Has(ColumnInfo column) => this[column].Values.Count > 0;

    public bool Varies(ColumnInfo column) => this[column].Values.Count > 1;
}
