using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The items' contents, which demands lower and trucks of plain loads raise by <see cref="WaterFilling"/>.
/// </summary>
internal interface IWaterFilling<TSelf>
    where TSelf : struct, IWaterFilling<TSelf>
{
    /// <summary>An item's content.</summary>
    double this[int item] { get; }

    /// <summary>
    /// Takes arrays made by <see cref="VectorArray"/>. An item of width 0 must hold 0 or more, and is never loaded.
    /// </summary>
    static abstract TSelf Of(ResolvedScenario scenario, double[] contents, double[] widths);

    /// <summary>Takes a demand from an item, and returns what is left.</summary>
    double Drain(int item, double size);

    /// <summary>
    /// Loads one truck, and returns the number of its lines. Each item on it then has a content of width × height.
    /// </summary>
    int Load(Span<TruckLine> lines, out double height);
}
