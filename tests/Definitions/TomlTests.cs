using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Definitions;

namespace FullTruckload.Tests.Definitions;

public class TomlTests
{
    [Theory]
    [InlineData("[[a]]\nb.c = 1\n[[a]]\nb.c = 2")]
    [InlineData("[[a]]\n[a.b]\nc = 1\n[[a]]\n[a.'b']\n\"c\" = 2e0")]
    [InlineData("a = [{ b = { c = 1 } }, { b.c = 0x2 }]")]
    public void Headers_inline_tables_and_dotted_keys_are_equal(string text) =>
        Assert.Equal([1, 2], Parse(text)["a"].AsTables().Select(table => table["b"].AsTable()["c"].AsNumber()));

    [Fact]
    public void Values_keep_their_order_and_lines()
    {
        TomlTable root = Parse("# note\r\nz = 1\r\n\r\na = [\r\n  'x',\r\n  # note\r\n  true]\r\n\r\n[[m]]\r\n");

        Assert.Equal(
            [("z", 2), ("a", 4), ("m", 9)],
            root.Values.Select(value => (value.Key, value.Location.Line.Value)));
        Assert.Equal([5, 7], root["a"].OneOrMany().Select(value => value.Location.Line.Value));
    }

    [Theory]
    [InlineData("a = 1\n\na = 2", "t.toml:3: a is already set on line 1")]
    [InlineData("a = 1\n[[a]]", "t.toml:2: a is already set on line 1")]
    [InlineData("a = 1\na.b = 2", "t.toml:2: a is already set on line 1")]
    [InlineData("[a]\n[a]", "t.toml:2: a is already set on line 1")]
    [InlineData("a = 1\nb = \nc = 2", "t.toml:2: not valid TOML")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Parse(text)).Message);

    [Theory]
    [InlineData("policy = qs", "write text in quotes")]
    [InlineData("policy = [qs, allocation]", "write text in quotes")]
    [InlineData("policy = “qs”", "use straight quotes")]
    [InlineData("policy =\u00A0'qs'", "no-break space")]
    [InlineData("a = 0,95", "decimal point")]
    [InlineData("a = 5 000", "no thousands separator")]
    [InlineData("a = [0.9, .95]", "a 0 before")]
    [InlineData("a = 95%", "percentage in quotes")]
    [InlineData("a = \"C:\\data\"", "single quotes")]
    [InlineData("a: 3", "key = value")]
    [InlineData("```toml", "Markdown fence")]
    public void A_common_slip_is_given_its_remedy(string text, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InputException>(() => Parse(text)).Cause);

    [Fact]
    public void Getters_name_the_key_and_what_was_found()
    {
        TomlTable root = Parse("\ncapacty = 'many'");

        Assert.Equal(
            "t.toml:2: capacty must be a number, not the text 'many'",
            Assert.Throws<InputException>(() => root["capacty"].AsNumber()).Message);
        Assert.Equal(
            "t.toml:2: unknown key 'capacty'; did you mean 'capacity'?",
            Assert.Throws<InputException>(() => root.RejectUnknownKeys(["capacity"])).Message);
    }

    [Theory]
    [InlineData("a = ", "[")]
    [InlineData("a = ", "{a=")]
    [InlineData("a = ", "[{a=")]
    [InlineData("", "a.")]
    public void Deep_nesting_is_refused(string start, string level)
    {
        string text = "# [[\n" + start + string.Concat(Enumerable.Repeat(level, 50_000)) + "a = 1";

        Assert.Equal($"t.toml:2: {TomlReader.TooDeep}", Assert.Throws<InputException>(() => Parse(text)).Message);
    }

    private static TomlTable Parse(string text) => TomlTable.Parse(text, "t.toml");
}
