using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>
/// The trucks of a replay as CSV, with a row for each item on a truck. The policies run side by side and may send
/// millions of lines, so each one's rows wait in a temporary file until all are saved, one policy after another.
/// </summary>
internal sealed class TruckFile(string path, Window window) : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly List<StreamWriter> _waiting = [];

    /// <summary>Starts the list of one policy's trucks.</summary>
    public TruckObserver Follow(Scenario scenario)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}{AtomicFile.TemporaryExtension}";
        var rows = new StreamWriter(File.Create(temporary, BufferBytes, FileOptions.DeleteOnClose));
        _waiting.Add(rows);

        string[] items = [.. scenario.Items.Select(item => AsCell(item.Name))];
        long count = 0;
        return (time, lines) =>
        {
            string truck = $"{scenario.Policy},{++count},{window.DateOf(time):s},{NumberText.Exact(time)}";
            foreach (TruckLine line in lines)
            {
                rows.Write($"{truck},{items[line.ItemIndex]},{NumberText.Exact(line.Quantity)}\n");
            }
        };
    }

    public void Save() => AtomicFile.Write(path, file =>
    {
        file.Write("policy,truck,ordered_at,time,item,quantity\n"u8);
        foreach (StreamWriter rows in _waiting)
        {
            rows.Flush();
            rows.BaseStream.Position = 0;
            rows.BaseStream.CopyTo(file);
        }
    });

    public void Dispose() => _waiting.ForEach(rows => rows.Dispose());

    /// <summary>A table that is only this heading, so that a name is quoted and guarded as in all other CSV.</summary>
    private static string AsCell(string text)
    {
        using var writer = new StringWriter();
        TablePrinter.Write(new Frame([new TextColumn(text, [])]), OutputFormat.Csv, writer);
        return writer.ToString()[..^1];
    }
}
