using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Tests.Definitions;

/// <summary>Keeps the schema and the users' reference in step with the reader.</summary>
public partial class ReferenceTests
{
    private static readonly string Page = File.ReadAllText(Repository.File("docs/definitions.md"));

    [Fact]
    public void The_schema_is_what_the_keys_give()
    {
        string path = Repository.File("docs/definition.schema.json");
        if (Environment.GetEnvironmentVariable("FTL_UPDATE_SCHEMA") == "1")
        {
            File.WriteAllText(path, DefinitionSchema.Generate());
        }

        Assert.True(
            File.ReadAllText(path) == DefinitionSchema.Generate(),
            "The schema is out of date. Run this test with FTL_UPDATE_SCHEMA=1 to write it again.");
    }

    [Fact]
    public void The_reference_has_every_key() =>
        Assert.All([.. BuiltIn.Sections.OfRoot.Names(), .. BuiltIn.Sections.OfVariant.Names()], key =>
            Assert.Contains($"`{key}`", Page));

    [Fact]
    public void The_references_examples_are_sound()
    {
        Definition[] examples = [.. Example().Matches(Page).Select(match => Written.Exactly(match.Groups[1].Value))];

        Assert.Equal([45, 9, 1], examples.Select(example => example.Grid.Count));
        foreach (GridPoint point in examples.SelectMany(example => example.Grid))
        {
            Assert.All(point.Variants, variant => Validation.Check(variant.Scenario, point.Run));
        }
    }

    [GeneratedRegex("```toml\n(title = .*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
