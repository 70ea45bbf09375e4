namespace FullTruckload.Sim.Model;

/// <summary>Code that is compiled for each type of rule.</summary>
internal interface IRuleUser<out TResult>
{
    TResult Use<TRule>(TRule rule)
        where TRule : struct, IOrderingRule;
}

/// <summary>Makes a policy's rule, and hides its type from all but an <see cref="IRuleUser{TResult}"/>.</summary>
internal abstract class RuleMaker
{
    public static RuleMaker Of<TRule>(Func<ResolvedScenario, TRule> start)
        where TRule : struct, IOrderingRule => new Typed<TRule>(start);

    /// <summary>For a policy whose type of rule depends on the scenario.</summary>
    public static RuleMaker ChosenBy(Func<ResolvedScenario, RuleMaker> choose) => new Chosen(choose);

    public abstract IOrderingRule Make(ResolvedScenario scenario);

    public abstract TResult MakeFor<TResult>(IRuleUser<TResult> user, ResolvedScenario scenario);

    private sealed class Typed<TRule>(Func<ResolvedScenario, TRule> start) : RuleMaker
        where TRule : struct, IOrderingRule
    {
        public override IOrderingRule Make(ResolvedScenario scenario) => start(scenario);

        public override TResult MakeFor<TResult>(IRuleUser<TResult> user, ResolvedScenario scenario) =>
            user.Use(start(scenario));
    }

    private sealed class Chosen(Func<ResolvedScenario, RuleMaker> choose) : RuleMaker
    {
        public override IOrderingRule Make(ResolvedScenario scenario) => choose(scenario).Make(scenario);

        public override TResult MakeFor<TResult>(IRuleUser<TResult> user, ResolvedScenario scenario) =>
            choose(scenario).MakeFor(user, scenario);
    }
}
