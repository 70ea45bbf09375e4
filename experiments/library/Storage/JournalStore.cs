using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>The journal as the engine sees it: the work of some scenarios, each of which has a key.</summary>
internal sealed class JournalStore(Journal journal, IReadOnlyList<WorkKey> keys) : IWorkStore
{
    public bool[] Holds(int scenario, string? stepName, int replications) =>
        journal.StoredReplications(KeyOf(scenario, stepName), replications);

    public IEnumerable<WorkPiece> Read(int scenario, string? stepName) => journal.Pieces(KeyOf(scenario, stepName));

    public void Add(string? stepName, IReadOnlyList<(int Scenario, WorkPiece Piece)> pieces) =>
        journal.Add([.. pieces.Select(each => WorkRecord.Of(KeyOf(each.Scenario, stepName), each.Piece))]);

    private WorkKey KeyOf(int scenario, string? stepName) =>
        stepName is null ? keys[scenario] : new KeyBuilder().Add(keys[scenario]).Add(stepName).Take();
}
