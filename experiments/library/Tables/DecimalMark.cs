namespace FullTruckload.Sim.Experiments;

/// <summary>The mark before the decimals of a table's numbers.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
