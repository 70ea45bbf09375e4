using Xunit.Sdk;

namespace FullTruckload.Tests.Replay;

[Trait("Tier", "Slow")]
public sealed class WalkthroughTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_example_history_is_what_its_generator_gives() =>
        Repository.AssertGenerated("experiments/examples/orders.csv", ExampleHistory.Generate());

    [Fact]
    public void The_walkthroughs_commands_give_the_output_that_it_quotes()
    {
        DocsPage.Run("docs/analysts.md", _folder.Path);
        Assert.All(
            ["backtest.html", "trucks.csv", "today.xlsx"],
            file => Assert.True(File.Exists(_folder[$"examples/business/{file}"])));
    }

    [Theory]
    [InlineData("```console\n$ ftl --help\nNot what it prints.\n...\n```")]
    [InlineData("```sh\nftl plan missing.csv\n```")]
    [InlineData("```text\nftl --help\n```")]
    public void A_page_that_is_wrong_fails(string page) =>
        Assert.Throws<TrueException>(() => DocsPage.RunText(page, _folder.Path));
}
