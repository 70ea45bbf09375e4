namespace FullTruckload.Runner.Options;

/// <summary>Marks an argument or option that names an input table, for which one in memory can stand.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TableAttribute : Attribute;
