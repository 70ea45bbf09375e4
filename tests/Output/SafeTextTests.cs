using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Tests.Output;

public sealed class SafeTextTests
{
    [Theory]
    [InlineData("Müsli 日本 שלום [red] 👩‍🔬", "Müsli 日本 שלום [red] 👩‍🔬")]
    [InlineData("a\r\n\tb", @"a\r\n\tb")]
    [InlineData("\u001B]0;title\u0007\u009B", @"\u001B]0;title\u0007\u009B")]
    [InlineData("a\u202Eb\u2066c\u200F", @"a\u202Eb\u2066c\u200F")]
    public void Only_characters_that_act_on_a_terminal_are_spelt_out(string text, string expected) =>
        Assert.Equal(expected, SafeText.ForTerminal(text));
}
