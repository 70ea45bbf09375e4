using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Expectations;

/// <summary>The number of demands in a lead time, from each phase of a gap. Time is in mean gaps.</summary>
/// <remarks>
/// A row has two columns for each number n, from <see cref="First"/> on: the probability of n demands in the lead
/// time, and the rate at which a demand then comes at its end, after those n.
/// </remarks>
/// <param name="First">The least number.</param>
/// <param name="Rows">One for each phase.</param>
/// <param name="Shares">The share of the time that is spent in each.</param>
/// <param name="AtAge">The probability of each phase, and the rate of a demand, when a gap has lasted so long.</param>
internal sealed record PhaseCounts(
    int First, double[][] Rows, double[] Shares, Func<double, (Probabilities Phases, double Hazard)> AtAge)
{
    public static PhaseCounts Of(MixedErlang gaps, double leadTime) =>
        (gaps.Scv > 1 ? OfTwoExponentials(gaps.First, gaps.Second, leadTime)
            : OfErlang(gaps.Scv < 1 ? gaps.First : new ErlangPhase(1, 1, 1), leadTime)).Trimmed();

    /// <summary>The row for a mixture of phases.</summary>
    public double[] Mix(Probabilities phases)
    {
        double[] mixed = new double[Rows[0].Length];
        for (int phase = phases.First; phase < phases.End; phase++)
        {
            (double[] row, double weight) = (Rows[phase], phases[phase]);
            for (int column = 0; column < mixed.Length; column++)
            {
                mixed[column] += weight * row[column];
            }
        }

        return mixed;
    }

    /// <summary>
    /// A gap has k or k + 1 stages, and its phase is the number left after the present one. The stages that end in a
    /// lead time are Poisson, and n whole gaps have nk stages and a binomial number more.
    /// </summary>
    private static PhaseCounts OfErlang(ErlangPhase shorter, double leadTime)
    {
        (int k, double longer, double rate) = ((int)shorter.Shape, 1 - shorter.Weight, shorter.Rate);
        var stages = Probabilities.Poisson(rate * leadTime);
        double[] atLeast = new double[stages.Values.Length + 1];
        for (int i = stages.Values.Length - 1; i >= 0; i--)
        {
            atLeast[i] = atLeast[i + 1] + stages.Values[i];
        }

        (int first, int end) = (Math.Max(stages.First / (k + 1) - 1, 0), stages.End / k + 2);
        double[][] rows = [.. Enumerable.Range(0, longer > 0 ? k + 1 : k).Select(_ => new double[2 * (end - first)])];
        double[] reaches = Array.ConvertAll(rows, _ => 1.0);
        for (int n = first; n < end; n++)
        {
            var extra = Probabilities.Binomial(n, longer);
            for (int phase = 0; phase < rows.Length; phase++)
            {
                // The demand after n others ends the stage that follows these.
                (double reachesNext, double isDue) = (0, 0);
                for (int more = extra.First; more < extra.End; more++)
                {
                    int before = phase + n * k + more;
                    reachesNext += extra[more] * atLeast[Math.Clamp(before + 1 - stages.First, 0, atLeast.Length - 1)];
                    isDue += extra[more] * stages[before];
                }

                (rows[phase][2 * (n - first)], rows[phase][2 * (n - first) + 1]) =
                    (reaches[phase] - reachesNext, rate * isDue);
                reaches[phase] = reachesNext;
            }
        }

        (Probabilities, double) AtAge(double age)
        {
            var done = Probabilities.Poisson(rate * age, most: rows.Length - 1);
            int least = Math.Max(k - done.End, 0);
            double[] weights = new double[Math.Min(k - done.First + 1, rows.Length) - least];
            for (int i = 0; i < weights.Length; i++)
            {
                weights[i] = shorter.Weight * done[k - 1 - least - i] + longer * done[k - least - i];
            }

            double total = weights.Sum();
            var phases = new Probabilities(least, Array.ConvertAll(weights, weight => weight / total));
            return (phases, rate * phases[0]);
        }

        return new(first, rows, [.. rows.Select((_, phase) => (phase < k ? 1 : longer) / rate)], AtAge);
    }

    /// <summary>
    /// By uniformisation: chances come at the fast rate. In the fast phase each is a demand, and in the slow one some.
    /// </summary>
    private static PhaseCounts OfTwoExponentials(ErlangPhase fast, ErlangPhase slow, double leadTime)
    {
        var chances = Probabilities.Poisson(fast.Rate * leadTime);
        double taken = slow.Rate / fast.Rate;
        double[] RowFrom(bool isFast)
        {
            // By the number of demands, after so many chances.
            (double[] inFast, double[] inSlow) = (new double[chances.End + 1], new double[chances.End + 1]);
            (isFast ? inFast : inSlow)[0] = 1;
            double[] row = new double[2 * chances.End];
            for (int count = 0; count < chances.End; count++)
            {
                double weight = chances[count];
                for (int n = count; n >= 0; n--)
                {
                    row[2 * n] += weight * (inFast[n] + inSlow[n]);
                    row[2 * n + 1] += weight * (fast.Rate * inFast[n] + slow.Rate * inSlow[n]);

                    // Dropping what is negligible avoids subnormal numbers, which are slow.
                    double demand = inFast[n] + taken * inSlow[n] is > 1e-30 and var some ? some : 0;
                    (inFast[n + 1], inFast[n]) = (fast.Weight * demand, 0);
                    (inSlow[n + 1], inSlow[n]) =
                        (inSlow[n + 1] + slow.Weight * demand, demand > 0 ? (1 - taken) * inSlow[n] : 0);
                }
            }

            return row;
        }

        (Probabilities, double) AtAge(double age)
        {
            double odds = fast.Weight / slow.Weight * ScalarMath.Exp((slow.Rate - fast.Rate) * age);
            return (new(0, [odds / (1 + odds), 1 / (1 + odds)]), (fast.Rate * odds + slow.Rate) / (1 + odds));
        }

        return new(0, [RowFrom(true), RowFrom(false)], [fast.Weight * fast.Mean, slow.Weight * slow.Mean], AtAge);
    }

    /// <summary>Without the numbers that are negligible in the long run.</summary>
    private PhaseCounts Trimmed()
    {
        static bool Matters(double value) => value > 1e-14;

        double[] overall = Mix(new(0, Shares));
        (int first, int end) = (Array.FindIndex(overall, Matters) / 2, Array.FindLastIndex(overall, Matters) / 2 + 1);
        return this with { First = First + first, Rows = Array.ConvertAll(Rows, row => row[(2 * first)..(2 * end)]) };
    }
}
