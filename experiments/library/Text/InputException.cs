using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments;

/// <summary>A file or an option is at fault. The message names the place and the cause, in the user's terms.</summary>
public sealed class InputException : Exception
{
    internal InputException(Location location, string cause)
        : base($"{location}: {cause}") => (Place, Line, Cause) = (location.Source, location.Line, cause);

    /// <summary>The file, or the option of ftl that gives what is at fault.</summary>
    public string Place { get; }

    /// <summary>The line of the file, counted from 1, if the fault has one.</summary>
    public long? Line { get; }

    /// <summary>The message without its place.</summary>
    public string Cause { get; }
}
