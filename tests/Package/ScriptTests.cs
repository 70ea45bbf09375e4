using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Package;

/// <summary>What Windows PowerShell 5.1 needs of the script, and later versions would not miss.</summary>
public sealed class ScriptTests
{
    private static readonly string Script = File.ReadAllText(Repository.File("run-experiments.ps1"));

    [Fact]
    public void No_default_of_a_parameter_needs_the_scripts_own_path()
    {
        string parameters = Regex.Match(Script, @"(?ms)^param\(.*?^\)").Value;

        Assert.Contains("$Out", parameters, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\$(PSScriptRoot|PSCommandPath|MyInvocation)", parameters);
    }
}
