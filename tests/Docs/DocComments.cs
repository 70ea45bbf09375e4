using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Tests.Docs;

/// <summary>The summaries of the libraries' members, as the build has written them beside the assemblies.</summary>
internal static class DocComments
{
    private static readonly Dictionary<string, XElement> Summaries = new[] { typeof(Scenario), typeof(Workbench) }
        .SelectMany(type => XDocument.Load(Path.ChangeExtension(type.Assembly.Location, "xml")).Descendants("member"))
        .Where(member => member.Element("summary") is not null)
        .ToDictionary(member => member.Attribute("name").Value[2..], member => member.Element("summary"));

    /// <summary>As Markdown, or null if it has none. One that only points to another member's is that one.</summary>
    public static string Of(MemberInfo member) => Of($"{member.DeclaringType.FullName}.{member.Name}");

    private static string Of(string member)
    {
        if (!Summaries.TryGetValue(member, out XElement summary))
        {
            return null;
        }

        static string Target(XElement link) => link.Attribute("cref").Value[2..];
        static string Text(XNode node) => node is XElement link
            ? $"`{JsonNamingPolicy.SnakeCaseLower.ConvertName(Target(link).Split('.')[^1])}`"
            : ((XText)node).Value;
        return summary.Value.Trim() == "See ."
            ? Of(Target(summary.Element("see")))
            : Regex.Replace(string.Concat(summary.Nodes().Select(Text)), @"\s+", " ").Trim();
    }
}
