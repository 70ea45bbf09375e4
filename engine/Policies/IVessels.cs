namespace FullTruckload.Sim.Policies;

/// <summary>
/// The items as vessels that demands drain, and that trucks of plain loads raise by <see cref="WaterFilling"/>.
/// </summary>
internal interface IVessels<TSelf>
    where TSelf : struct, IVessels<TSelf>
{
    /// <summary>An item's content.</summary>
    double this[int item] { get; }

    /// <summary>
    /// The arrays are <see cref="Model.Fours"/>. An item of width 0 must hold 0 or more, and is never loaded.
    /// </summary>
    static abstract TSelf Of(Scenario scenario, double[] contents, double[] widths);

    /// <summary>Takes a demand from an item, and returns what is left.</summary>
    double Drain(int item, double size);

    /// <summary>
    /// Pours one truck, and returns the number of its lines. Each of those items then stands at the height.
    /// </summary>
    int Load(Span<TruckLine> lines, out double height);
}
