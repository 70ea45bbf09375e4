namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>
/// Sets each return against an order of the same item, customer and warehouse that is not later: the last of just its
/// quantity, or else the last that is larger.
/// </summary>
internal sealed class ReturnNetting
{
    /// <summary>How many orders a return looks back over. It bounds time and memory.</summary>
    public const int Reach = 1000;

    private readonly Dictionary<(int, int, int), List<(long Place, double Quantity)>> _recent = [];
    private readonly Dictionary<long, double> _remainders = [];

    /// <param name="returns">All the returns.</param>
    /// <param name="orders">All the orders, by time.</param>
    public ReturnNetting(IEnumerable<OrderLine> returns, IEnumerable<OrderLine> orders)
    {
        var waiting = new Queue<OrderLine>(returns.OrderBy(line => line.Ticks));
        foreach (OrderLine line in waiting)
        {
            _recent.TryAdd(KeyOf(line), []);
        }

        long place = 0;
        foreach (OrderLine order in orders.TakeWhile(_ => waiting.Count > 0))
        {
            // A return waits for all orders of its own time, which a file may list after it.
            while (waiting.TryPeek(out OrderLine next) && next.Ticks < order.Ticks)
            {
                Net(waiting.Dequeue());
            }

            Remember(order, place++);
        }

        while (waiting.TryDequeue(out OrderLine next))
        {
            Net(next);
        }

        _recent.Clear();
    }

    public long NettedReturns { get; private set; }

    public long CancelledOrders => _remainders.Values.Count(quantity => quantity == 0);

    /// <summary>What returns leave of the order at this place among all orders.</summary>
    public double Remainder(long place, double quantity) => _remainders.GetValueOrDefault(place, quantity);

    private static (int, int, int) KeyOf(OrderLine line) => (line.Item, line.Customer, line.Warehouse);

    private void Remember(OrderLine order, long place)
    {
        if (_recent.TryGetValue(KeyOf(order), out var orders))
        {
            if (orders.Count == 2 * Reach)
            {
                orders.RemoveRange(0, Reach);
            }

            orders.Add((place, order.Quantity));
        }
    }

    private void Net(OrderLine line)
    {
        List<(long Place, double Quantity)> orders = _recent[KeyOf(line)];
        double returned = -line.Quantity;
        int reach = Math.Min(Reach, orders.Count);
        int equal = orders.FindLastIndex(
            orders.Count - 1, reach, order => Math.Abs(order.Quantity - returned) <= 1e-9 * returned);
        int match = equal >= 0
            ? equal
            : orders.FindLastIndex(orders.Count - 1, reach, order => order.Quantity > returned);
        if (match >= 0)
        {
            orders[match] = (orders[match].Place, equal >= 0 ? 0 : orders[match].Quantity - returned);
            _remainders[orders[match].Place] = orders[match].Quantity;
            NettedReturns++;
        }
    }
}
