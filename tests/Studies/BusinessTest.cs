using System.Text.Json;
using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Studies;

/// <summary>The example business, in a folder where a test may change its files.</summary>
public abstract class BusinessTest : IDisposable
{
    protected const string Files = "orders.csv --items items.csv --suppliers suppliers.csv";
    protected const string Order = $"order {Files} --positions positions.csv --open-orders open-orders.csv";

    protected BusinessTest()
    {
        foreach (string file in Directory.GetFiles(Repository.File("experiments/examples/business")))
        {
            File.Copy(file, Folder[Path.GetFileName(file)]);
        }
    }

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Text(JsonElement row, string name) => row.GetProperty(name).GetString();

    private protected static double Number(JsonElement row, string name) => row.GetProperty(name).GetDouble();

    /// <summary>The rows of a CSV file, by heading. A cell in quotes is read as blank.</summary>
    private protected static Dictionary<string, string>[] Read(string path)
    {
        string[][] lines =
            [.. File.ReadLines(path).Select(line => Regex.Replace(line, "(\"[^\"]*\")+", "").Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>Runs a command in which each word with a file's extension names a file in the folder.</summary>
    private protected Ftl Run(string command) => Ftl.Run(
        from word in command.Split(' ')
        select Path.GetExtension(word) is ".csv" or ".html" or ".xlsx" ? Folder[word] : word);

    private protected void Change(string file, string text, string into)
    {
        string before = File.ReadAllText(Folder[file]);
        Assert.Contains(text, before);
        Folder.Write(file, before.Replace(text, into));
    }
}
