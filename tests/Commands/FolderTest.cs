namespace FullTruckload.Tests.Commands;

/// <summary>Runs command lines in which ~ stands for a folder of the test's own.</summary>
public abstract class FolderTest : IDisposable
{
    protected const string Truck = "--capacity 1000 --lead-time 3 --target-fill-rate 0.95";

    /// <summary>Writes the example history as orders.csv, with a description and a price on each line.</summary>
    protected FolderTest()
    {
        string[] lines = File.ReadAllLines(Repository.File("experiments/examples/orders.csv"));
        static string WithDetails(string line) => $"{line},Bag of {line.Split(',')[1]},{line.Split(',')[1].Length}.5";
        File.WriteAllLines(
            Folder["orders.csv"], [$"{lines[0]},Description,UnitPrice", .. lines[1..].Select(WithDetails)]);
        File.Copy(Repository.File("experiments/examples/garden-positions.csv"), Folder["positions.csv"]);
    }

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Ftl Try(string line) => Ftl.Run(line.Split(' ').Select(word => word.Replace("~", Folder.Path)));

    private protected Ftl Run(string line) => Try(line).Succeeded();
}
