namespace FullTruckload.Sim.Model;

/// <summary>
/// Refuses aims that contradict each other, and costs under which they would have no sensible answer.
/// </summary>
internal static class ObjectiveCheck
{
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Of(Scenario scenario)
    {
        if (scenario.RiskCostPower is not null)
        {
            RequireOfAll(scenario, Setting.HoldingCost, "for risk_cost_power to weigh it by");
        }

        if (scenario.Policy.WeighsCosts)
        {
            CheckWeighing(scenario);
        }

        if (scenario is { AimsAtTargets: true, Choose: false })
        {
            return;
        }

        Setting<Scenario>[] aims = [Setting.Objective, Setting.OverallFillRate, Setting.StockBudget];
        if (Array.FindAll(aims, aim => aim.Get(scenario) is not null) is [var first, var second, ..])
        {
            throw new ScenarioException($"give either {first} or {second}, not both", second.Name);
        }

        if (scenario.Choose)
        {
            CheckChoice(scenario);
        }

        if (scenario.Objective == Objective.Cost)
        {
            RequireOfAll(scenario, Setting.HoldingCost, "or its cheapest level would have no bound");
            CheckShortagesCost(scenario);
        }
        else if (scenario.IsPooled && scenario.StockPrice() is { } price)
        {
            RequireOfAll(scenario, price, "or its stock would be free");
        }
    }

    private static void CheckChoice(Scenario scenario)
    {
        if (scenario.StockBudget is not null)
        {
            throw new ScenarioException(
                "choose compares costs at equal service, which stock_budget does not give", Setting.Choose.Name);
        }

        RequireOfAll(scenario, Setting.HoldingCost, "for choose to weigh its stock against trucks");
        Setting? open = scenario.ChooseReview switch
        {
            ReviewKind.Period when scenario.ReviewPeriod is null => Setting.ReviewPeriod,
            ReviewKind.Quantity when scenario.ReviewQuantity is null => Setting.ReviewQuantity,
            _ => scenario.Policy.Needs.OfType<Setting<Scenario>>()
                .FirstOrDefault(each => scenario.Lacks(each) && !scenario.Policy.HasRangeFor(each)),
        };
        if (open is not null && !scenario.HasOrderCosts())
        {
            throw new ScenarioException(
                $"choosing {open} needs a truck_cost or line_cost above 0, or the least would be best",
                Setting.TruckCost.Name);
        }
    }

    /// <summary>For a policy whose orders follow from the costs. With none at all, it counts stock in units.</summary>
    private static void CheckWeighing(Scenario scenario)
    {
        Policy policy = scenario.Policy;
        if (!scenario.HasCapacity && (!scenario.HasOrderCosts() || scenario.StockBudget is not null))
        {
            throw new ScenarioException(
                scenario.HasOrderCosts()
                    ? $"policy {policy} needs a capacity for a stock_budget, or it would order at every demand"
                    : $"policy {policy} needs a capacity, or a truck_cost or line_cost above 0",
                Setting.Capacity.Name);
        }

        if (policy.CountStates is not null
            && scenario is { LevelMethod: LevelMethod.Calibrated, Objective: not Objective.Cost })
        {
            throw new ScenarioException(
                $"policy {policy} makes costs least, so it needs objective cost", Setting.Objective.Name);
        }

        bool HasCosts(Item item) => item.HoldingCost is not null
            || item.BackorderCost > 0 || item.ShortageCost > 0 || scenario.LineCostOf(item) > 0;
        if (!scenario.HasCapacity || scenario.Items.Any(HasCosts))
        {
            RequireOfAll(scenario, Setting.HoldingCost, $"for {policy} to weigh its other costs against");
        }

        static bool IsFree(Item item) =>
            item is { HasDemand: true, BackorderCost: not > 0, ShortageCost: not > 0, ShortagePrice: not > 0 };
        bool findsPrices = scenario.LevelMethod != LevelMethod.Given && policy.Uses(Setting.ShortagePrice);
        bool IsLeftFree(Item item) => IsFree(item) && !(findsPrices && item.ShortagePrice is null);
        if (scenario.Items.FirstOrDefault(IsLeftFree) is { } free)
        {
            throw new ScenarioException(
                $"item '{free.Name}' needs a backorder_cost or shortage_cost above 0"
                    + (policy.Uses(Setting.ShortagePrice) ? ", or the shortage_price that its level is meant for" : ""),
                Setting.ShortageCost.Name,
                free.Name);
        }
    }

    private static void CheckShortagesCost(Scenario scenario)
    {
        bool IsFree(Item item) => item is { TargetFillRate: null, ShortageCost: not > 0 }
            && scenario.MayBeDemanded(item) && (scenario.LosesSales || item.BackorderCost is not > 0);
        if (scenario.Items.FirstOrDefault(IsFree) is { } free)
        {
            string costs = scenario.LosesSales ? "shortage_cost" : "backorder_cost or shortage_cost";
            throw new ScenarioException(
                $"item '{free.Name}' needs a {costs} above 0, or a target, or it would be cheapest never to serve it",
                Setting.ShortageCost.Name,
                free.Name);
        }
    }

    private static void RequireOfAll(Scenario scenario, Setting<Item> cost, string reason)
    {
        if (scenario.Items.FirstOrDefault(
            item => scenario.MayBeDemanded(item) && cost.Get(item) is not > 0) is { } item)
        {
            throw new ScenarioException($"item '{item.Name}' needs a {cost} above 0, {reason}", cost.Name, item.Name);
        }
    }
}
