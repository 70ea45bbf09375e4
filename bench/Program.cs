using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FullTruckload.Bench;
using FullTruckload.Bench.Commits;
using FullTruckload.Bench.Coverage;
using FullTruckload.Bench.Following;
using FullTruckload.Bench.Ratios;
using FullTruckload.Bench.Stepping;

// With options, such as --filter '*Queue*', this is BenchmarkDotNet. With 'coverage' it is the study of the intervals,
// with 'coverage aims' that of an overall fill rate and a budget, with 'against COMMIT' the comparison with that
// commit, with 'precision COMMIT' that of the time to a precision, with 'merge' the last step of a sharded run, with
// 'following FOLDER' the study of following levels on the public data there, with 'next-truck FOLDER' that of the next
// truck's date, with 'stepping' the cost of stepped runs, and otherwise the ratio table. Further arguments keep only
// the rows whose names contain one of them.
if (args is [['-', ..], ..])
{
    IConfig config =
        DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    BenchmarkSwitcher.FromAssembly(typeof(BenchmarkModel).Assembly).Run(args, config);
}
else if (args is ["coverage", "aims", .. var names])
{
    AimStudy.Print(names);
}
else if (args is ["coverage", .. var filters])
{
    CoverageTable.Print(filters);
}
else if (args is ["against", var commit, .. var words])
{
    CommitTable.Print(commit, words);
}
else if (args is ["precision", var earlier, .. var rows])
{
    PrecisionTable.Print(earlier, rows);
}
else if (args is ["following", var folder, .. var mechanisms])
{
    FollowingStudy.Print(folder, mechanisms);
}
else if (args is ["next-truck", var data])
{
    NextTruckStudy.Print(PublicHistory.In(data));
}
else if (args is ["stepping"])
{
    SteppingTable.Print();
}
else if (args is ["merge"])
{
    MergeTable.Print();
}
else
{
    RatioTable.Print(args);
}
