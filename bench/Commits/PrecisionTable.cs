using System.Globalization;
using FullTruckload.Bench.Ratios;
using Microsoft.VisualBasic.FileIO;

namespace FullTruckload.Bench.Commits;

/// <summary>
/// Times plans to a precision under an earlier commit and this build in turn, on one core, and prints Markdown. Since a
/// plan may stop short of its precision, it also compares the widest interval's variance times the time.
/// </summary>
internal static class PrecisionTable
{
    private const double DefaultPrecision = 0.002, RelativePrecision = 0.1;

    public static void Print(string commit, string[] filters)
    {
        Executable earlier = Checkout.BuildFtl(commit);
        using var inputs = new Inputs();
        using IDisposable? pinned = OneProcessor.Pin();
        Console.WriteLine(
            $"| plan | precision | {commit}: s, items that reach it, widest | now | time | range | variance × time |");
        Console.WriteLine("|---|--:|---|---|--:|--:|--:|");
        foreach (Case each in Cases(inputs).Where(each => filters.Length == 0 || filters.Any(each.Name.Contains)))
        {
            (Plan Then, Plan Now)[] rounds =
                [.. Enumerable.Range(0, each.Rounds).Select(_ => (each.Run(earlier), each.Run(Executable.Ftl)))];
            var timed = Interleaved.Of([.. rounds.Select(round => (round.Now.Seconds, round.Then.Seconds))]);
            (Plan then, Plan now) = rounds[0];
            string Show(Plan plan, double seconds) =>
                $"{seconds:0.0}, {plan.HalfWidths.Count(half => half <= each.Precision):N0} of "
                + $"{plan.HalfWidths.Length:N0}, {plan.HalfWidths.Max():G2}";

            double narrower = then.HalfWidths.Max() / now.HalfWidths.Max();
            Console.WriteLine(
                $"| {each.Name} | {each.Precision:G2} | {Show(then, timed.Reference)} | {Show(now, timed.Subject)} "
                + $"| {timed.Ratio:0.0} | {timed.Lowest:0.0}–{timed.Highest:0.0} "
                + $"| {timed.Ratio * narrower * narrower:N0} |");
        }
    }

    private static IEnumerable<Case> Cases(Inputs inputs)
    {
        string[] model = inputs.On(BenchmarkModel.Qs, "plan");
        yield return new("The model, `qs`, 0.95", model, Target: 0.95, Asked: 0.0005);
        yield return new("The model, `qs`, 0.999", model, Target: 0.999);
        yield return new("The model, `qs`, 0.9999", model, Target: 0.9999);
        yield return new(
            "Both scv 1.6, `allocation`, 0.999", inputs.On(BenchmarkModel.Of(Policy.Allocation, 1.6), "plan"), 0.999);
        if (Inputs.PublicData is not null)
        {
            yield return new("Online Retail, `qs`, 0.95", inputs.RetailPlan("qs"), Target: 0.95, Rounds: 3);
            yield return new("Online Retail, `allocation`, 0.95", inputs.RetailPlan("allocation"), 0.95, Rounds: 3);
        }
    }

    /// <summary>The half-widths of the fill rates in a plan that was printed as CSV.</summary>
    private static IEnumerable<double> HalfWidths(string csv)
    {
        using var rows = new TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        int column = Array.IndexOf(rows.ReadFields()!, "fill_rate_half_width");
        while (rows.ReadFields() is { } row)
        {
            if (row[column] != "")
            {
                yield return double.Parse(row[column], CultureInfo.InvariantCulture);
            }
        }
    }

    private sealed record Plan(double Seconds, double[] HalfWidths);

    private sealed record Case(string Name, string[] Command, double Target, double? Asked = null, int Rounds = 5)
    {
        public double Precision => Asked ?? Math.Min(DefaultPrecision, RelativePrecision * (1 - Target));

        public Plan Run(Executable ftl)
        {
            string[] precision = Asked is null ? [] : ["--precision", Inputs.Text(Asked)];
            (double seconds, string csv) =
                ftl.TimedOutput([.. Command, "--target-fill-rate", Inputs.Text(Target), .. precision]);
            return new Plan(seconds, [.. HalfWidths(csv)]);
        }
    }
}
