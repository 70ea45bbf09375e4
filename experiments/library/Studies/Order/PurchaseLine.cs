using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A line of one of today's trucks.</summary>
/// <param name="Lane">Whose truck it is.</param>
/// <param name="Truck">That truck's number in its lane, from 1.</param>
/// <param name="Index">Of the item in the lane.</param>
/// <param name="Quantity">On this truck.</param>
/// <param name="Flags">Words that warn of the item's demand, or of this line.</param>
internal sealed record PurchaseLine(LaneOrder Lane, int Truck, int Index, double Quantity, string? Flags)
{
    public Item Item => Lane.Scenario.Items[Index];

    public double Position => Lane.Supply[Index].Position;

    public double Load => Quantity * Item.UnitLoad;

    public double? SecondLoad => Lane.Scenario.SecondCapacity is null ? null : Quantity * Item.SecondUnitLoad;

    public double? Cost => Quantity * Item.UnitCost;

    public string Reason
    {
        get
        {
            double lack = Item.Level.GetValueOrDefault() - Position;
            string why = Position < 0 ? $"{Alert.Amount(-Position)} backordered"
                : lack <= 0 || !Item.HasDemand ? "fills the truck"
                : Position == 0 ? "none in stock or on order"
                : $"supply for {LineCounts.Of((long)(Position / Item.DemandRate), "day")}";
            bool isRaised = Item.MinOrderQuantity > Math.Max(lack, Item.PackSize ?? 0);
            return why + (isRaised ? "; minimum" : "") + (Lane.ClosesNext ? "; closure ahead" : "");
        }
    }
}
