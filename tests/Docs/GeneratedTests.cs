using FullTruckload.Tests.Definitions;

namespace FullTruckload.Tests.Docs;

/// <summary>Keeps the files that are made from declarations in step with them.</summary>
public sealed class GeneratedTests
{
    [Fact]
    public void The_reference_is_what_the_declarations_give() =>
        Repository.AssertGenerated("docs/reference.md", ReferencePage.Generate());

    [Fact]
    public void The_schema_is_what_the_keys_give() =>
        Repository.AssertGenerated("docs/definition.schema.json", DefinitionSchema.Generate());
}
