using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Policies;

/// <summary>Holds back another rule's trucks until a review, and then sends all that are due.</summary>
/// <param name="rule">One whose loads depend on the items' positions alone, and not on the last demand.</param>
internal struct AtReviews<TRule>(TRule rule) : IOrderingRule
    where TRule : struct, IOrderingRule
{
    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it, and must not be given a copy.")]
    private TRule _rule = rule;
    private bool _isReview;

    public bool IsTruckDue => _isReview && _rule.IsTruckDue;

    public readonly Trigger Trigger => Trigger.Review;

    public double StartingSurplus(int item) => _rule.StartingSurplus(item);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RecordTotals(ReadOnlySpan<double> totals)
    {
        _isReview = false;
        for (int item = 0; item < totals.Length; item++)
        {
            if (totals[item] > 0)
            {
                _rule.Record(item, totals[item]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _rule.Record(item, size);
        return _isReview = false;
    }

    public void Review()
    {
        _rule.Review();
        _isReview = true;
    }

    public int Load(Span<TruckLine> lines) => _rule.Load(lines);
}
