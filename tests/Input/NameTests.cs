using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Tests.Input;

public sealed class NameTests : TableTest
{
    [Theory]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    [InlineData("#NV")]
    [InlineData("#¿NOMBRE?")]
    [InlineData("#Н/Д")]
    [InlineData("Err:502")]
    public void An_error_value_is_no_name(string cell)
    {
        AssertRefused(3, "error value", () => Read($"item,level\nA,1\n{cell},2"));
        AssertRefused(2, "error value", () => Read(Workbook.Of(["item", "level"], [Workbook.Error(cell), 2])));
    }

    [Fact]
    public void A_formula_with_no_result_is_no_name() => AssertRefused(
        2, "formula with no result", () => Read(Workbook.Of(["item", "level"], [Workbook.Formula("Z9", null), 2])));

    [Theory]
    [InlineData("#10 envelope", "#10 envelope")]
    [InlineData("#WOW!", "#WOW!")]
    [InlineData("'#N/A", "'#N/A")]
    [InlineData("'=Z9", "=Z9")]
    [InlineData("=\"007\"", "007")]
    public void Other_names_are_kept(string cell, string name)
    {
        Assert.False(CellText.IsValueless(cell));
        Assert.Equal(name, Read($"item,level\n{cell},2").Rows[0].Name);
    }
}
