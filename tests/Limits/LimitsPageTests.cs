using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Tests.PastLimits;

/// <summary>Keeps docs/limits.md in step with the code. There, a comment after each limit names its constant.</summary>
public partial class LimitsPageTests
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly string Page = File.ReadAllText(Repository.File("docs/limits.md"));

    private static readonly ILookup<string, object> Constants = new[] { typeof(Scenario), typeof(Workbench) }
        .SelectMany(type => type.Assembly.GetTypes())
        .SelectMany(type => type.GetFields(Statics).Where(field => field.IsLiteral))
        .Select(field => (Name: $"{field.DeclaringType.Name}.{field.Name}", Value: field.GetRawConstantValue()))
        .Concat(typeof(Limits).GetProperties()
            .Select(each => (Name: $"Limits.{each.Name}", Value: each.GetValue(null))))
        .ToLookup(constant => constant.Name, constant => constant.Value);

    [Fact]
    public void Each_stated_limit_is_the_one_in_force() => Assert.All(Stated().Matches(Page), stated =>
    {
        object constant = Assert.Single(Constants[stated.Groups["constant"].Value]);
        double unit = stated.Groups["megabytes"].Success ? 1 << 20 : 1;
        Assert.Equal(
            Convert.ToDouble(constant, CultureInfo.InvariantCulture),
            unit * double.Parse(stated.Groups["number"].Value, CultureInfo.InvariantCulture));
    });

    [Fact]
    public void Every_constant_of_a_class_of_limits_is_stated()
    {
        IEnumerable<string> limits = Constants.Select(constant => constant.Key)
            .Where(name => name.Contains("Limits.", StringComparison.Ordinal) && name != "InputLimits.Megabyte");

        Assert.Contains("Limits.Items", limits);
        Assert.Empty(limits.Except(Stated().Matches(Page).Select(stated => stated.Groups["constant"].Value)));
    }

    [GeneratedRegex(@"(?<number>\d[\d,.e-]*)(?<megabytes> MB)? ?<!-- (?<constant>\w+\.\w+) -->")]
    private static partial Regex Stated();
}
