namespace FullTruckload.Sim.Experiments;

/// <summary>What running a definition left on the disk.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(string folder, bool isWhole) => (Folder, IsWhole) = (folder, isWhole);

    /// <summary>The experiment's own folder, with its Parquet tables, figures and report.</summary>
    public string Folder { get; }

    /// <summary>Whether every point succeeded. Each that did not was named in a message.</summary>
    public bool IsWhole { get; }
}
