namespace FullTruckload.Sim;

/// <summary>What calibrated levels are to achieve.</summary>
public enum Objective
{
    /// <summary>Each item's target; or a <see cref="Scenario.OverallFillRate"/> or budget, if one is set.</summary>
    Targets,

    /// <summary>The least cost of holding, backorders and shortages. An item's target is then a floor.</summary>
    Cost,
}
