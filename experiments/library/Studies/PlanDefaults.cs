using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>
/// Takes the policies, capacity, lead time and reviews that no option gives from a plan, and says so.
/// </summary>
internal static class PlanDefaults
{
    /// <param name="request">With no policies, it stands for all that the plan has.</param>
    /// <param name="plan">An items table.</param>
    /// <param name="context">Is given the note.</param>
    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public static GridPoint PointOf(ScenarioRequest request, ItemsTable plan, RunContext context)
    {
        IReadOnlyList<Policy> policies = request.Policies.Count > 0 ? request.Policies : plan.Policies;
        if (policies.Count == 0)
        {
            throw Unrecorded(Columns.Policy.Name, plan);
        }

        if (request.OnlyLoads)
        {
            CheckOneTruck(policies, request.Options[Setting.Capacity], plan);
        }

        GridPoint point = (request with { Policies = policies }).PointOf(plan);
        if (Taken(request, [.. point.Variants.Select(variant => variant.Scenario)]).ToArray() is [_, ..] taken)
        {
            context.Note($"from {plan.Path}: {string.Join("; ", taken)}");
        }

        NoteUnusedReviews(point, plan, context);
        return point;
    }

    /// <summary>The error for a value that neither an option nor the table gives.</summary>
    public static InputException Unrecorded(string name, ItemsTable table, Policy? user = null) => new(
        Location.OfOption(name),
        (user is null ? "the option is required" : $"policy {user} needs the {InWords(name)}")
        + $", since {table.Path} records no {InWords(name)}");

    public static string List(IEnumerable<double> values) => string.Join(", ", values.Select(Wording.Number));

    /// <summary>
    /// A column that names no policy is meant for those that need reviews, so without them it is idle.
    /// </summary>
    private static void NoteUnusedReviews(GridPoint point, ItemsTable plan, RunContext context)
    {
        Scenario[] scenarios = [.. point.Variants.Select(variant => variant.Scenario)];
        foreach (Setting<Scenario> setting in Setting.OfScenario.Where(each => each.IsOfPolicy))
        {
            if (scenarios.All(each => SharedReviews.IsOptional(setting, each.Policy) && setting.Get(each) is null)
                && plan.Rows.Any(row => row.Policy is null && plan.ValueIn(row, setting) is not null))
            {
                context.Warn($"{plan.Path}: its {setting} is not used; a policy that fills trucks takes it from "
                    + $"{Location.OfOption(setting.Name)}, or from rows that name the policy");
            }
        }
    }

    private static void CheckOneTruck(IReadOnlyList<Policy> policies, double? capacity, ItemsTable plan)
    {
        if (policies.Count > 1)
        {
            throw new InputException(
                Location.OfOption(Columns.Policy.Name),
                $"a truck is loaded by one policy, and {plan.Path} has {string.Join(", ", policies)}; choose one");
        }

        if (capacity is null && plan.CapacitiesCompared(policies[0]) is [_, ..] capacities)
        {
            throw new InputException(
                Location.OfOption(Setting.Capacity.Name),
                $"a truck has one capacity, and {plan.Path} has {List(capacities)}; choose one");
        }
    }

    private static IEnumerable<string> Taken(ScenarioRequest request, Scenario[] scenarios)
    {
        if (request.Policies.Count == 0)
        {
            yield return $"policy {string.Join(", ", scenarios.Select(scenario => scenario.Policy).Distinct())}";
        }

        bool usesLeadTime = !request.OnlyLoads || scenarios[0].Policy.UsesLeadTime;
        Setting<Scenario>[] settings = usesLeadTime ? [Setting.Capacity, Setting.LeadTime] : [Setting.Capacity];
        foreach (Setting<Scenario> setting in settings.Concat(SharedReviews.Settings)
            .Where(setting => request.Options.GetValueOrDefault(setting) is null))
        {
            if (List(scenarios.Select(setting.Get).OfType<double>().Distinct()) is { Length: > 0 } values)
            {
                yield return $"{InWords(setting.Name)} {values}";
            }
        }
    }

    private static string InWords(string name) => name.Replace('_', ' ');
}
