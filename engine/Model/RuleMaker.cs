namespace FullTruckload.Sim.Model;

/// <summary>Code that is compiled for each type of rule.</summary>
internal interface IRuleUser<out TResult>
{
    /// <param name="rule">A new rule.</param>
    /// <param name="clock">Its clock, if it has asked for one.</param>
    TResult Use<TRule>(TRule rule, Clock? clock)
        where TRule : struct, IOrderingRule;
}

/// <summary>A rule of any type, for code outside the simulation loop, with its clock if it has one.</summary>
internal sealed record StartedRule(IOrderingRule Rule, Clock? Clock);

/// <summary>Makes a policy's rule, and hides its type from all but an <see cref="IRuleUser{TResult}"/>.</summary>
internal abstract class RuleMaker
{
    public bool HasClock { get; private init; }

    public static RuleMaker Of<TRule>(Func<ResolvedScenario, TRule> start)
        where TRule : struct, IOrderingRule => new Typed<TRule>(scenario => (start(scenario), null));

    /// <summary>For a rule that reads the time or sets alarms.</summary>
    public static RuleMaker WithClock<TRule>(Func<ResolvedScenario, Clock, TRule> start)
        where TRule : struct, IOrderingRule => new Typed<TRule>(scenario =>
        {
            var clock = new Clock();
            return (start(scenario, clock), clock);
        })
        { HasClock = true };

    /// <summary>For a policy whose type of rule depends on the scenario.</summary>
    public static RuleMaker ChosenBy(Func<ResolvedScenario, RuleMaker> choose) => new Chosen(choose);

    public StartedRule Make(ResolvedScenario scenario) => MakeFor(new Boxing(), scenario);

    public abstract TResult MakeFor<TResult>(IRuleUser<TResult> user, ResolvedScenario scenario);

    private sealed class Typed<TRule>(Func<ResolvedScenario, (TRule, Clock?)> start) : RuleMaker
        where TRule : struct, IOrderingRule
    {
        public override TResult MakeFor<TResult>(IRuleUser<TResult> user, ResolvedScenario scenario)
        {
            (TRule rule, Clock? clock) = start(scenario);
            return user.Use(rule, clock);
        }
    }

    private sealed class Chosen(Func<ResolvedScenario, RuleMaker> choose) : RuleMaker
    {
        public override TResult MakeFor<TResult>(IRuleUser<TResult> user, ResolvedScenario scenario) =>
            choose(scenario).MakeFor(user, scenario);
    }

    private sealed class Boxing : IRuleUser<StartedRule>
    {
        public StartedRule Use<TRule>(TRule rule, Clock? clock)
            where TRule : struct, IOrderingRule => new(rule, clock);
    }
}
