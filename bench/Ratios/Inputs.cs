using System.Globalization;

namespace FullTruckload.Bench.Ratios;

/// <summary>Makes command lines, with the files that they need in a temporary folder.</summary>
internal sealed class Inputs : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("ftl-bench-").FullName;
    private int _files;

    /// <summary>The folder with the public order histories, if one is named.</summary>
    public static string? PublicData => Environment.GetEnvironmentVariable("FTL_TEST_DATA");

    public static string Text(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>ftl simulate or ftl plan on a variant of the benchmark model.</summary>
    public string[] On(Scenario scenario, string command, params string[] options) =>
    [
        command, Table(scenario), "--policy", scenario.Policy.Name, "--capacity", Text(scenario.Capacity),
        "--lead-time", Text(scenario.LeadTime), "--format", "csv", .. options,
    ];

    public string[] Simulate(Scenario scenario, double demands, params string[] options) =>
        On(scenario, "simulate", ["--demands", Text(demands), .. options]);

    /// <summary>ftl plan on all the items of Online Retail, but for its target.</summary>
    public string[] RetailPlan(string policy)
    {
        string history = Path.GetFullPath($"{PublicData}/online-retail");
        string items = Write(".csv", Executable.Ftl.Output("fit", history, "--net-returns", "--format", "csv"));
        return ["plan", items, "--policy", policy, "--capacity", "5000", "--lead-time", "5", "--format", "csv"];
    }

    /// <summary>Runs definitions into a new folder.</summary>
    public string[] Run(string definitions, params string[] options) =>
        ["run", definitions, "--out", NewPath(""), .. options];

    /// <summary>Writes the scenario's items, and returns the path.</summary>
    public string Table(Scenario scenario)
    {
        Setting<Item>[] columns =
        [
            Setting.InterarrivalMean, Setting.InterarrivalScv, Setting.SizeMean, Setting.SizeScv, Setting.Level,
            .. scenario.Items.Any(item => item.SeasonAmplitude > 0) ? new[] { Setting.SeasonAmplitude } : [],
        ];
        return Write(".csv", string.Join('\n', [
            $"item,{string.Join(',', columns.Select(column => column.Name))}",
            .. from item in scenario.Items
               select $"{item.Name},{string.Join(',', columns.Select(column => Text(column.Get(item))))}",
        ]));
    }

    public string Write(string extension, string text)
    {
        string path = NewPath(extension);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private string NewPath(string extension) => Path.Combine(_folder, $"input{_files++}{extension}");
}
