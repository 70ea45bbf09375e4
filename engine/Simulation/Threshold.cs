namespace FullTruckload.Sim.Simulation;

/// <summary>Finds where a condition turns true, by doubling and then halving.</summary>
internal static class Threshold
{
    private const int Digits = 7;

    /// <summary>
    /// The last value at which the condition fails and the first at which it holds; or null if it holds nowhere up to
    /// the limit. They are neighbouring multiples of a power of ten, so a round threshold comes out round.
    /// </summary>
    /// <param name="holds">Fails at 0, and holds at all values above any at which it does.</param>
    /// <param name="scale">A typical value, of which seven digits are resolved.</param>
    /// <param name="limit">Where to give up.</param>
    public static (double Before, double At)? Of(Func<double, bool> holds, double scale, double limit)
    {
        double stepsPerUnit = Math.Pow(10, Digits - Math.Floor(Math.Log10(scale)));
        (double low, double high) = (0, Math.Ceiling(scale * stepsPerUnit));
        while (!holds(high / stepsPerUnit))
        {
            if (high / stepsPerUnit > limit)
            {
                return null;
            }

            (low, high) = (high, 2 * high);
        }

        while (Math.Floor((low + high) / 2) is var middle && middle > low && middle < high)
        {
            (low, high) = holds(middle / stepsPerUnit) ? (low, middle) : (middle, high);
        }

        return (low / stepsPerUnit, high / stepsPerUnit);
    }
}
