namespace FullTruckload.Sim.Approximation;

/// <summary>
/// Step 8 of section 2.4: the bisection for S_i. It tries only numbers of eight significant digits, so the last bit of
/// Math.Exp, which differs between platforms, all but never reaches the result. The numbers it tries do not depend on
/// the target, so a higher target never gets a lower level, even where (12) is not monotone.
/// </summary>
internal static class LevelSearch
{
    private const int Decimals = 7;
    private const int SmallestDigits = 10_000_000;

    /// <summary>A level below this share of the mean demand in a cycle is rounded to 0.</summary>
    private const double SmallestShare = 1e-9;

    /// <summary>The level at which the fill rate (12) reaches the target, rounded up.</summary>
    public static double Find(ItemDemand demand, double targetFillRate)
    {
        double allowed = 1 - targetFillRate;

        // Bracket the level between powers of ten. Go up until a bound shows that all higher levels meet the target,
        // and then down to the first power that misses it.
        int exponent = (int)Math.Log10(demand.InLeadTimeAndCycle.Mean);
        while (demand.ShortageBound(Scale(1, exponent + 1)) > allowed)
        {
            exponent++;
        }

        while (demand.Shortage(Scale(1, exponent)) <= allowed)
        {
            if (Scale(1, exponent--) < SmallestShare * demand.MeanInCycle)
            {
                return 0;
            }
        }

        return Bisect(demand, allowed, exponent - Decimals);
    }

    private static double Bisect(ItemDemand demand, double allowed, int exponent)
    {
        (int tooLow, int enough) = (SmallestDigits, 10 * SmallestDigits);
        while (enough - tooLow > 1)
        {
            int middle = (tooLow + enough) / 2;
            (tooLow, enough) = demand.Shortage(Scale(middle, exponent)) > allowed ? (middle, enough) : (tooLow, middle);
        }

        return Scale(enough, exponent);
    }

    /// <summary>digits × 10^exponent, without Math.Pow, which is not the same on every platform.</summary>
    private static double Scale(int digits, int exponent)
    {
        double power = 1;
        for (int i = Math.Abs(exponent); i > 0; i--)
        {
            power *= 10;
        }

        return exponent < 0 ? digits / power : digits * power;
    }
}
