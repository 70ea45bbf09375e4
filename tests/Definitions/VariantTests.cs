using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;
using static FullTruckload.Tests.Definitions.Written;

namespace FullTruckload.Tests.Definitions;

public class VariantTests
{
    [Theory]
    [InlineData("policy = ['allocation', 'qs']", "allocation|qs")]
    [InlineData("level_method = ['approximation', 'calibrated']", "approximation|calibrated")]
    [InlineData(
        "level = 5\npolicy = ['qs', 'allocation']\nlevel_method = ['given', 'calibrated']",
        "qs given|qs calibrated|allocation given|allocation calibrated")]
    [InlineData(
        "level = 5\nlevel_method = ['given', 'calibrated']\npolicy = ['qs', 'allocation']",
        "qs given|allocation given|qs calibrated|allocation calibrated")]
    public void Lists_make_variants_and_not_points(string text, string names)
    {
        Definition definition = Completed(text);

        Assert.Empty(definition.Axes);
        Assert.Equal(names.Split('|'), Assert.Single(definition.Grid).Variants.Select(variant => variant.Name));
    }

    [Theory]
    [InlineData("", LevelMethod.Calibrated)]
    [InlineData("level = -3", LevelMethod.Given)]
    public void Levels_are_calibrated_unless_they_are_given(string text, LevelMethod expected) =>
        Assert.Equal(expected, Completed(text).Grid[0].Scenario().LevelMethod);

    [Fact]
    public void A_variant_has_its_own_settings_and_may_take_anothers_targets()
    {
        GridPoint point = Completed("""
            policy = "qs"
            capacity = 500
            baseline = "matched"
            [[variants]]
            policy = "allocation"
            level = 20
            [[variants]]
            name = "matched"
            level_method = "approximation"
            targets_from = "allocation"
            capacity = 600
            """).Grid[0];

        Assert.Equal(1, point.Baseline);
        Assert.Equal(
            [
                ("allocation", Policy.Allocation, LevelMethod.Given, 500, 20, null),
                ("matched", Policy.Qs, LevelMethod.Approximation, 600, null, 0),
            ],
            point.Variants.Select(variant => (
                variant.Name, variant.Scenario.Policy, variant.Scenario.LevelMethod, (int)variant.Scenario.Capacity,
                (int?)variant.Scenario.Items[0].Level, variant.TargetsFrom)));
    }

    [Fact]
    public void A_case_may_compare_other_variants()
    {
        Definition definition = Completed("""
            policy = ["qs", "allocation"]
            [[cases]]
            name = "both"
            [[cases]]
            name = "own"
            [[cases.variants]]
            name = "only"
            policy = "allocation"
            """);

        Assert.Equal(
            [["qs", "allocation"], ["only"]],
            definition.Grid.Select(point => point.Variants.Select(variant => variant.Name).ToArray()));
    }
}
