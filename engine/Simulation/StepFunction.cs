using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Simulation;

/// <summary>A quantity that changes in steps, and the area under it.</summary>
/// <remarks>
/// Integrating by parts, the area up to time T is value × T − Σ change × time. So a step needs no memory of the one
/// before, and is a single addition to the pair (value, Σ change × time). Times stay within an epoch, which keeps the
/// cancellation in that difference to about 10⁻⁹ of the area.
/// </remarks>
internal struct StepFunction(double time, double value)
{
    private Vector128<double> _valueAndMoment = Vector128.Create(1, time) * value;

    public readonly double Value => _valueAndMoment.ToScalar();

    /// <summary>Returns the new value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(double time, double change) =>
        (_valueAndMoment += Vector128.Create(1, time) * change).ToScalar();

    /// <summary>Returns the area up to a time, and starts again with that time as 0.</summary>
    public double TakeArea(double time)
    {
        double area = Value * time - _valueAndMoment[1];
        this = new StepFunction(0, Value);
        return area;
    }
}
