namespace FullTruckload.Sim.Objectives;

/// <summary>What one item offers: points of price and gain, neither of which ever falls.</summary>
/// <param name="Points">At least one.</param>
/// <param name="IsDivisible">Whether it also offers all on the straight line from each point to the next.</param>
internal sealed record ItemOffer((double Price, double Gain)[] Points, bool IsDivisible)
{
    /// <summary>At a place from 0 to the last index.</summary>
    public double PriceAt(double place) => Points[(int)place].Price
        + (place - (int)place) * (Points[(int)Math.Ceiling(place)].Price - Points[(int)place].Price);
}
