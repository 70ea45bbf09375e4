namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Today's rule and a policy at one fill rate, on some lanes.</summary>
/// <param name="Policy">The policy's name.</param>
/// <param name="Today">What the rule does.</param>
/// <param name="Own">What the policy does. It may serve more, where even its lowest target does.</param>
internal sealed record Offer(string Policy, Score Today, Score Own)
{
    /// <summary>A smaller share of the stock is no reason to change.</summary>
    private const double Worthwhile = 0.05;

    public double Saving => Today.Stock - Own.Stock;

    public double Share => Today.Stock > 0 ? Saving / Today.Stock : 0;

    public string Advice => Share > Worthwhile ? "switch" : Share < -Worthwhile ? "keep" : "either";

    /// <summary>
    /// At the fill rate of today's rule, if the user gave its value. Otherwise, or if no target reaches that, it is at
    /// the fill rate of the policy's first target, or as near to it as the rule comes. It is null if the two have no
    /// fill rate in common.
    /// </summary>
    /// <param name="study">One with today's rule.</param>
    /// <param name="policy">One of its policies.</param>
    /// <param name="lanes">The indices of the lanes that count.</param>
    public static Offer? Of(SwitchStudy study, string policy, IEnumerable<int> lanes)
    {
        Score On(Contender run) =>
            Score.Sum(lanes.Select(lane => run.Lanes[lane].Score)) with { Target = run.IsTodays ? null : run.Value };
        Score[] own = [.. study.Runs.Where(run => run.Name == policy).Select(On)];
        Score[] todays = [.. study.Runs.Where(run => run.IsTodays).Select(On)];
        Offer? Matching(Score? today) =>
            today is not null && Score.At(today.FillRate, own) is { } matched ? new(policy, today, matched) : null;
        return (study.Today!.Value is null ? null : Matching(todays[0]))
            ?? Matching(Score.At(Math.Min(own[0].FillRate, todays.Max(each => each.FillRate)), todays));
    }
}
