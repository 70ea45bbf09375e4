using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>Fills a <see cref="Truck"/> by <see cref="WaterFilling"/>. An item of width 0 gets nothing.</summary>
internal sealed class TruckWaterFilling(Truck truck, double[] widths)
{
    private readonly double[] _quantities = new double[widths.Length];

    // The contents and widths, in shares of one of the truck's limits.
    private readonly double[] _contentLoads = new double[widths.Length];
    private readonly double[] _widthLoads = new double[widths.Length];

    /// <summary>
    /// Fills the room that is left with max(0, widthᵢ × h − contentᵢ − on boardᵢ) of each item, rounded to packs, with
    /// h as high as both limits allow.
    /// </summary>
    public void Fill(double[] contents)
    {
        FillOver(contents, widths);
        if (truck.IsMostlyEmpty)
        {
            // The room that a huge pack could not use goes to the other items.
            for (int item = 0; item < widths.Length; item++)
            {
                _quantities[item] = truck.HasHugePack(item) ? 0 : widths[item];
            }

            FillOver(contents, _quantities);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillOver(double[] contents, double[] open)
    {
        double height = Height(contents, open, truck.FirstLoads, truck.FirstRoom, WaterFilling.Unreachable);
        height = truck.HasTwoLimits ? Height(contents, open, truck.SecondLoads, truck.SecondRoom, height) : height;

        Span<Vector256<double>> quantity = _quantities.AsVectors();
        Span<Vector256<double>> width = open.AsVectors();
        Span<Vector256<double>> content = contents.AsVectors();
        Span<Vector256<double>> onBoard = truck.OnBoard.AsVectors();
        for (int i = 0; i < quantity.Length; i++)
        {
            Vector256<double> lack = width.At(i) * height - content.At(i) - onBoard.At(i);
            quantity[i] = IsPositive(width.At(i)) & IsPositive(lack) & lack;
        }

        truck.AddRounded(_quantities);
    }

    /// <summary>The height that fills one limit, or <paramref name="most"/> if that is lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Height(double[] contents, double[] open, double[] loads, double room, double most)
    {
        Span<Vector256<double>> contentLoad = _contentLoads.AsVectors();
        Span<Vector256<double>> widthLoad = _widthLoads.AsVectors();
        Span<Vector256<double>> width = open.AsVectors();
        Span<Vector256<double>> content = contents.AsVectors();
        Span<Vector256<double>> onBoard = truck.OnBoard.AsVectors();
        Span<Vector256<double>> load = loads.AsVectors();
        for (int i = 0; i < contentLoad.Length; i++)
        {
            widthLoad.At(i) = width.At(i) * load.At(i);
            contentLoad[i] = IsPositive(widthLoad.At(i)) & ((content.At(i) + onBoard.At(i)) * load.At(i));
        }

        return WaterFilling.Height(contentLoad, widthLoad, Math.Max(room, 0), most);
    }

    private static Vector256<double> IsPositive(Vector256<double> values) =>
        Vector256.GreaterThan(values, Vector256<double>.Zero);
}
