using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Simulation;

/// <summary>A quantity that changes in steps, and the area under it.</summary>
/// <remarks>
/// Integrating by parts, the area up to time T is value × T − Σ change × time. So a step needs no memory of the one
/// before, and the two sums can be made in any order. Times stay within an epoch, which keeps the cancellation in that
/// difference to about 10⁻⁹ of the area.
/// </remarks>
internal struct StepFunction(double time, double value)
{
    public double Value = value;

    /// <summary>Σ change × time.</summary>
    public double Moment = value * time;

    /// <summary>Returns the new value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(double time, double change)
    {
        Moment += change * time;
        return Value += change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double AreaUntil(double time) => Value * time - Moment;

    /// <summary>Returns the area up to a time, and starts again with that time as 0.</summary>
    public double TakeArea(double time)
    {
        double area = AreaUntil(time);
        Moment = 0;
        return area;
    }
}
