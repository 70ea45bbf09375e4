using System.Runtime.InteropServices;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>Any policy's rule where levels move: it is made anew each time, and sends nothing without demand.</summary>
/// <param name="describe">Gives the scenario with the items' demand as it is then taken to be.</param>
internal struct RemadeRule(Func<ResolvedScenario> describe) : IMovableRule
{
    private IOrderingRule? _rule;

    public readonly bool IsTruckDue => _rule?.IsTruckDue ?? false;

    public readonly double StartingSurplus(int item) => 0;

    public readonly bool Record(int item, double size) => _rule?.Record(item, size) ?? false;

    public readonly void Review() => _rule?.Review();

    public readonly int Load(Span<TruckLine> lines) => _rule!.Load(lines);

    public void MoveTo(ReadOnlySpan<Quad> surplus, ReadOnlySpan<Quad> rates)
    {
        ResolvedScenario? system = MemoryMarshal.Cast<Quad, double>(rates).ContainsAnyExcept(0) ? describe() : null;
        _rule = system is null
            ? null
            : Positions.RuleBetweenReviews(
                system, MemoryMarshal.Cast<Quad, double>(surplus)[..system.Items.Count]).Rule;
    }
}
