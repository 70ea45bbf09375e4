using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Planning;

/// <summary>Collects the work of one step of a run that has no store of its own. It starts empty.</summary>
internal sealed class MemoryStore(int scenarios) : IWorkStore
{
    private readonly List<WorkPiece>[] _pieces = [.. Enumerable.Range(0, scenarios).Select(_ => new List<WorkPiece>())];

    public bool[] Holds(int scenario, string? stepName, int replications) => new bool[replications];

    public IEnumerable<WorkPiece> Read(int scenario, string? stepName) => _pieces[scenario];

    public void Add(string? stepName, IReadOnlyList<(int Scenario, WorkPiece Piece)> pieces)
    {
        lock (_pieces)
        {
            foreach ((int scenario, WorkPiece piece) in pieces)
            {
                _pieces[scenario].Add(piece);
            }
        }
    }
}
