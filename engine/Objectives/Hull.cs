namespace FullTruckload.Sim.Objectives;

/// <summary>The lower convex hull of price against gain, over a range of an offer's points.</summary>
internal sealed class Hull
{
    private readonly ItemOffer _offer;
    private readonly int _first;
    private readonly int _last;

    // The corners' indices among the points, and the price of a unit of gain from each to the next, which rises.
    private readonly List<int> _corners;
    private readonly List<double> _rates = [];

    public Hull(ItemOffer offer, int first, int last)
    {
        (_offer, _first, _last, _corners) = (offer, first, last, [first]);
        for (int next = first + 1; next <= last; next++)
        {
            if (offer.Points[next].Gain > Corner(_rates.Count).Gain)
            {
                while (_rates.Count > 0 && RateTo(next) <= _rates[^1])
                {
                    _corners.RemoveAt(_rates.Count);
                    _rates.RemoveAt(_rates.Count - 1);
                }

                _rates.Add(RateTo(next));
                _corners.Add(next);
            }
        }
    }

    public int Index(int corner) => _corners[corner];

    public (double Price, double Gain) Corner(int corner) => _offer.Points[_corners[corner]];

    /// <summary>The last corner that is reached by paying less than a rate for each unit of gain.</summary>
    public int CornersBelow(double rate) => _rates.BinarySearch(rate) is var found && found >= 0 ? found : ~found;

    /// <summary>The first place on the offer itself, between two corners, that has a gain.</summary>
    public double PlaceOf(double gain, int from, int to)
    {
        int index = _corners[from] + 1;
        while (index < _corners[to] && _offer.Points[index].Gain < gain)
        {
            index++;
        }

        (double before, double after) = (_offer.Points[index - 1].Gain, _offer.Points[index].Gain);
        return _offer.IsDivisible && after > gain ? index - (after - gain) / (after - before) : index;
    }

    /// <summary>Two smaller ranges that together hold all that this offers, and are cut near a place.</summary>
    public Hull[] Split(double place)
    {
        int cut = (int)Math.Ceiling(place);
        if (!_offer.IsDivisible)
        {
            return [new(_offer, _first, cut - 1), new(_offer, cut, _last)];
        }

        cut = Math.Min(cut, _last - 1);
        return cut > _first ? [new(_offer, _first, cut), new(_offer, cut, _last)] : [];
    }

    private double RateTo(int next)
    {
        ((double price, double gain), var last) = (_offer.Points[next], Corner(_rates.Count));
        return Math.Max((price - last.Price) / (gain - last.Gain), double.Epsilon);
    }
}
