using FullTruckload.Sim.Demand;

namespace FullTruckload.Sim.Simulation;

/// <summary>For a pass that is run only for its positions. Its trucks leave, and never arrive.</summary>
internal readonly struct NoLedger : IRunLedger
{
    public void Start(int item, double shortfall)
    {
    }

    public bool TryDemand(int item, double time, double size) => true;

    public double Sell(int item, double time, double size) => size;

    public void MakeRoom(int item)
    {
    }

    public bool TryDeliver(TruckLine line, double time) => true;

    public void Book(int item, in DemandRun run, ReadOnlySpan<Delivery> deliveries, double end)
    {
    }

    public void Open(double time)
    {
    }

    public void Close(double time)
    {
    }

    public void RestartClock(double time)
    {
    }
}
