namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Bad input or usage. It is shown as one message, with no stack trace, and the exit code is 2.</summary>
internal sealed class InputException(Location location, string cause) : Exception($"{location}: {cause}")
{
    public Location Location => location;

    public string Cause => cause;
}
