using System.CommandLine;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>A command on one experiment's result folder, or on each of those in a folder.</summary>
internal abstract class FolderCommand : FtlCommand
{
    private readonly Argument<string> _folder =
        new("DIR") { Description = "An experiment's result folder, or a folder of them" };

    protected FolderCommand(string name, string description)
        : base(name, description) => Add(_folder);

    protected IReadOnlyList<ResultFolder> Folders(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_folder);
        return ResultFolder.Find(path) is [_, ..] folders
            ? folders
            : throw new InputException(
                new Location(path), Directory.Exists(path)
                    ? "there are no results in this folder, or directly below it"
                    : "there is no such folder");
    }
}
