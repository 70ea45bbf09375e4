using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FullTruckload.Bench;
using FullTruckload.Bench.Ratios;

// With options, such as --filter '*Queue*', this is BenchmarkDotNet. Otherwise it prints the ratio table: all of it,
// or the rows whose names contain one of the arguments.
if (args is [['-', ..], ..])
{
    IConfig config =
        DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    BenchmarkSwitcher.FromAssembly(typeof(BenchmarkModel).Assembly).Run(args, config);
}
else
{
    RatioTable.Print(args);
}
