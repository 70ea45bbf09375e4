namespace FullTruckload.Sim.Experiments.Charts;

internal enum Scale
{
    Linear,
    Log,

    /// <summary>The logarithm of p / (1 − p), which spaces 0.9, 0.99 and 0.999 about evenly.</summary>
    Logit,
}

internal static class Scales
{
    /// <summary>Maps a value to where distances are even. The result is not finite off the scale.</summary>
    public static double Apply(this Scale scale, double value) => scale switch
    {
        Scale.Log => Math.Log10(value),
        Scale.Logit => Math.Log10(value / (1 - value)),
        _ => value,
    };

    public static double Invert(this Scale scale, double position) => scale switch
    {
        Scale.Log => Math.Pow(10, position),
        Scale.Logit => 1 / (1 + Math.Pow(10, -position)),
        _ => position,
    };

    public static bool CanShow(this Scale scale, double value) => double.IsFinite(scale.Apply(value));
}
