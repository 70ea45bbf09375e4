using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>A value for each of the three memories, short, middle and long, of four items.</summary>
internal readonly record struct Memories(Quad Short, Quad Middle, Quad Long)
{
    public static Memories Ones => new(Quad.One, Quad.One, Quad.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Memories operator +(in Memories x, in Memories y) =>
        new(x.Short + y.Short, x.Middle + y.Middle, x.Long + y.Long);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Memories operator *(in Memories x, Quad y) => new(x.Short * y, x.Middle * y, x.Long * y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Dot(in Memories other) => Short * other.Short + Middle * other.Middle + Long * other.Long;
}

/// <summary>Four items' seasonal factors: by all items' earlier years, and by their own.</summary>
internal readonly record struct Factors(Memories Common, Memories Own)
{
    public static Factors None => new(Memories.Ones, Memories.Ones);
}

/// <summary>The share of a running sum that each memory keeps over some days.</summary>
internal readonly record struct Fading(double Short, double Middle, double Long)
{
    public static Fading Over(double days, RuleConstants constants) => new(
        Kept(days, constants.HalfLives.Short),
        Kept(days, constants.HalfLives.Middle),
        Kept(days, constants.HalfLives.Long));

    public static double Kept(double days, double halfLife) =>
        ScalarMath.Exp(Math.Max(-0.6931471805599453 * days / halfLife, -700));
}
