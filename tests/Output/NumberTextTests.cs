using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Tests.Output;

public sealed class NumberTextTests
{
    [Theory]
    [InlineData(0.950312, 0.00123, "0.9503 ± 0.0012")]
    [InlineData(11603.27, 4.14, "11603.3 ± 4.1")]
    [InlineData(11603.27, 412.0, "11603 ± 412")]
    [InlineData(-0.00001, 0.012, "0.000 ± 0.012")]
    [InlineData(1.0, 0.0, "1 ± 0")]
    [InlineData(1.0, 2e-16, "1 ± 0")]
    [InlineData(0.950312, null, "0.9503")]
    [InlineData(null, null, "-")]
    public void An_estimate_has_the_digits_that_its_half_width_supports(double? value, double? half, string expected) =>
        Assert.Equal(expected, NumberText.Interval(value, half));

    [Fact]
    public void A_column_shares_its_decimals_but_shows_no_small_number_as_zero()
    {
        Assert.Equal(["0.900", "0.950", "0.999"], NumberText.Column([0.9, 0.95, 0.999]));
        Assert.Equal(["5000", "12", "-"], NumberText.Column([5000, 12, null]));
        Assert.Equal(["123.5", "456.8", "0.0012"], NumberText.Column([123.456, 456.789, 0.00123]));
        Assert.Equal(["3e-12"], NumberText.Column([3e-12]));
        Assert.Equal(
            ["0.50 ± 0.12", "0.60 ± 0.13", "0.9000 ± 0.0003"],
            NumberText.Column([0.5, 0.6, 0.9], [0.12, 0.13, 3e-4]));
    }
}
