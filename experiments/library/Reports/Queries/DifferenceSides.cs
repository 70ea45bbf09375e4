using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// Finds the names of the compared variant and its baseline, so that an axis of differences can say which of them each
/// side of 0 favours.
/// </summary>
internal sealed class DifferenceSides
{
    private readonly Party _drawn = new();
    private readonly Party _baseline = new();

    /// <summary>The columns that the rows must have.</summary>
    public static IReadOnlyList<ColumnInfo> Needs { get; } = [Columns.Policy, Columns.TotalStockDifference];

    /// <summary>Takes every row, since a figure's filter mostly leaves the baseline out.</summary>
    public void Add(Row row, bool passes)
    {
        if (row[Columns.TotalStockDifference].IsMissing)
        {
            _baseline.Add(row);
        }
        else if (passes)
        {
            _drawn.Add(row);
        }
    }

    /// <summary>What lies below 0 and what above, or null if the column is no difference from the baseline.</summary>
    public (string Below, string Above)? Of(ColumnInfo column)
    {
        bool policiesDiffer = _drawn.Policies.Keys.Count == 1 && !_drawn.Policies.IsCapped
            && !_baseline.Policies.IsCapped && !_baseline.Policies.Keys.SequenceEqual(_drawn.Policies.Keys);
        string own = _drawn.Name(policiesDiffer) ?? "the other";
        string baseline = _baseline.Name(policiesDiffer) ?? "the baseline";
        string less = column == Columns.FillRateDifference ? "serves less"
            : column == Columns.TotalCostDifference || column == Columns.TotalCostAtTargetDifference ? "costs less"
            : "holds less";
        return column.IsDifference ? ($"{own} {less}", $"{baseline} {less}") : null;
    }

    private sealed class Party
    {
        private readonly KeySet<Value> _variants = new(1);

        public KeySet<Value> Policies { get; } = new(1);

        public void Add(Row row)
        {
            Policies.Admit(row[Columns.Policy]);
            _variants.Admit(row[Columns.Variant]);
        }

        /// <summary>Null if its rows have several.</summary>
        public string? Name(bool byPolicy) =>
            (byPolicy ? Policies : _variants) is { IsCapped: false, Keys: [var only] } ? only.Text : null;
    }
}
