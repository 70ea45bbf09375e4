using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FullTruckload.Bench;
using FullTruckload.Bench.Coverage;
using FullTruckload.Bench.Ratios;

// With options, such as --filter '*Queue*', this is BenchmarkDotNet. With 'coverage' it is the study of the intervals,
// and otherwise the ratio table: all of either, or the rows whose names contain one of the further arguments.
if (args is [['-', ..], ..])
{
    IConfig config =
        DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    BenchmarkSwitcher.FromAssembly(typeof(BenchmarkModel).Assembly).Run(args, config);
}
else if (args is ["coverage", .. var filters])
{
    CoverageTable.Print(filters);
}
else
{
    RatioTable.Print(args);
}
