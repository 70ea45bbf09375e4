namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A number that belongs to an item: a column of items tables, and a key of definitions.</summary>
/// <param name="Parameter">Its name and the values it may take.</param>
/// <param name="Get">Reads it from an item.</param>
/// <param name="Set">Gives a copy of an item that has it.</param>
/// <param name="IsRequired">Whether every item with demand must have it.</param>
internal sealed record ItemParameter(
    Parameter Parameter, Func<Item, double?> Get, Func<Item, double, Item> Set, bool IsRequired = false)
{
    public string Name => Parameter.Name;
}

/// <summary>The one list of an item's numbers.</summary>
internal static class ItemParameters
{
    public static IReadOnlyList<ItemParameter> All { get; } =
    [
        new(Parameter.InterarrivalMean, i => i.InterarrivalMean, (i, x) => i with { InterarrivalMean = x }, true),
        new(Parameter.InterarrivalScv, i => i.InterarrivalScv, (i, x) => i with { InterarrivalScv = x }, true),
        new(Parameter.SizeMean, i => i.SizeMean, (i, x) => i with { SizeMean = x }, true),
        new(Parameter.SizeScv, i => i.SizeScv, (i, x) => i with { SizeScv = x }, true),
        new(Parameter.TargetFillRate, i => i.TargetFillRate, (i, x) => i with { TargetFillRate = x }),
        new(Parameter.Level, i => i.Level, (i, x) => i with { Level = x }),
        new(Parameter.UnitLoad, i => i.UnitLoad, (i, x) => i with { UnitLoad = x }),
        new(Parameter.SecondUnitLoad, i => i.SecondUnitLoad, (i, x) => i with { SecondUnitLoad = x }),
        new(Parameter.PackSize, i => i.PackSize, (i, x) => i with { PackSize = x }),
        new(Parameter.HoldingCost, i => i.HoldingCost, (i, x) => i with { HoldingCost = x }),
        new(Parameter.BackorderCost, i => i.BackorderCost, (i, x) => i with { BackorderCost = x }),
    ];

    /// <summary>Those that say nothing of an item's demand or service.</summary>
    public static IReadOnlyList<Parameter> OfTrucksAndCosts { get; } =
    [
        Parameter.UnitLoad, Parameter.SecondUnitLoad, Parameter.PackSize,
        Parameter.HoldingCost, Parameter.BackorderCost,
    ];

    /// <summary>The place of a parameter in <see cref="All"/>, or -1 if it is not an item's.</summary>
    public static int IndexOf(Parameter parameter)
    {
        for (int i = 0; i < All.Count; i++)
        {
            if (All[i].Parameter == parameter)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Makes an item. One with no demand (size_mean 0) needs no other value.</summary>
    /// <param name="name">The item's name.</param>
    /// <param name="valueOf">Gives the value of each parameter, or null if there is none.</param>
    /// <param name="missing">Gives the error for a required parameter that has no value.</param>
    public static Item Create(string name, Func<Parameter, double?> valueOf, Func<Parameter, Exception> missing)
    {
        bool hasDemand = valueOf(Parameter.SizeMean) != 0;
        var item = new Item { Name = name, InterarrivalMean = 1, InterarrivalScv = 0, SizeMean = 0, SizeScv = 0 };
        foreach (ItemParameter each in All)
        {
            if (valueOf(each.Parameter) is { } value)
            {
                item = each.Set(item, value);
            }
            else if (each.IsRequired && hasDemand)
            {
                throw missing(each.Parameter);
            }
        }

        return item;
    }
}
