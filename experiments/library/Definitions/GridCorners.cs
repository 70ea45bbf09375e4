namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>
/// The points of a case at which every axis has its least or its greatest value. Limits are passed at extreme values,
/// so a fault anywhere among millions of points nearly always shows at one of these few.
/// </summary>
internal static class GridCorners
{
    /// <summary>Further axes move together with these, which keeps the corners to about a thousand.</summary>
    private const int FreeAxes = 10;

    /// <summary>The corners' indices within the case, in order, and its last point.</summary>
    public static IEnumerable<int> Of(CaseAxes axes)
    {
        (int Stride, int Least, int Greatest)[] ends =
        [
            .. from axis in axes.All
               select (axes.StrideOf(axis), PositionOf(axis, Enumerable.Min), PositionOf(axis, Enumerable.Max)),
        ];

        // Each bit of a corner's number chooses one end of an axis.
        int IndexOf(int corner) =>
            ends.Select((end, axis) => end.Stride * ((corner >> (axis % FreeAxes) & 1) == 0 ? end.Least : end.Greatest))
                .Sum();

        return Enumerable.Range(0, 1 << Math.Min(ends.Length, FreeAxes))
            .Select(IndexOf)
            .Append(axes.PointCount - 1)
            .Distinct()
            .Order();
    }

    /// <summary>A range may have millions of values, and its extremes are at its ends.</summary>
    private static int PositionOf(WrittenSetting axis, Func<IEnumerable<double>, double> extreme)
    {
        IReadOnlyList<double> values = axis.Values;
        int[] candidates = values is NumberRange ? [0, values.Count - 1] : [.. Enumerable.Range(0, values.Count)];
        double wanted = extreme(candidates.Select(position => values[position]));
        return candidates.First(position => values[position] == wanted);
    }
}
