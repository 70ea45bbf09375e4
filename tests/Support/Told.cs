namespace FullTruckload.Tests.Support;

/// <summary>Unlike the framework's Progress, it calls at once and on the reporting thread.</summary>
internal sealed class Told<T>(Action<T> tell) : IProgress<T>
{
    public void Report(T value) => tell(value);
}
