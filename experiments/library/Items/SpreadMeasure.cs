namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A measure of spread that a table may give in place of an scv.</summary>
/// <param name="Scv">The setting that it stands for.</param>
/// <param name="Mean">The mean that it is a spread around.</param>
/// <param name="Spellings">The names of its column.</param>
/// <param name="ToScv">Gives the scv from the measure and the mean; null if it needs a mean and has none.</param>
internal sealed record SpreadMeasure(
    Setting Scv, Setting Mean, IReadOnlyList<string> Spellings, Func<double, double?, double?> ToScv)
{
    /// <summary>In order of preference, where a table has several.</summary>
    public static IReadOnlyList<SpreadMeasure> All { get; } =
    [
        .. Of("interarrival", Setting.InterarrivalScv, Setting.InterarrivalMean),
        .. Of("size", Setting.SizeScv, Setting.SizeMean),
    ];

    public static IEnumerable<string> AllSpellings => All.SelectMany(spread => spread.Spellings);

    private static SpreadMeasure[] Of(string quantity, Setting scv, Setting mean)
    {
        return
        [
            new(scv, mean, Named("sd", "std", "stdev", "std_dev", "standard_deviation"), (sd, m) => sd / m * (sd / m)),
            new(scv, mean, Named("variance", "var"), (variance, m) => variance / (m * m)),
            new(scv, mean, Named("cv"), (cv, _) => cv * cv),
        ];

        string[] Named(params string[] measures) =>
            [.. measures.SelectMany(measure => new[] { $"{quantity}_{measure}", $"{measure}_{quantity}" })];
    }
}
