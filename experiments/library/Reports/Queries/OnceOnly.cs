using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// A run's or a group's value is repeated on the row of each of its items. This picks the first such row, so that the
/// value counts once.
/// </summary>
internal sealed class OnceOnly(Scope scope)
{
    private readonly HashSet<string?>? _groups = scope == Scope.Group ? [] : null;
    private long _run;

    public bool IsFirst(Row row)
    {
        bool startsRun = row.Run != _run;
        _run = row.Run;
        if (startsRun)
        {
            _groups?.Clear();
        }

        return _groups?.Add(row[Columns.Group].Text) ?? (startsRun || scope == Scope.Item);
    }
}
