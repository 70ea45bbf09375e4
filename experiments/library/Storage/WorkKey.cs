using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>A 128-bit hash of all that determines a piece of work.</summary>
internal readonly record struct WorkKey(UInt128 Value)
{
    /// <summary>The key of several pieces together.</summary>
    public static WorkKey Of(IEnumerable<WorkKey> keys) =>
        new(XxHash128.HashToUInt128(MemoryMarshal.AsBytes<WorkKey>([.. keys])));

    public override string ToString() => Value.ToString("x32", null);
}

/// <summary>Gathers values into a <see cref="WorkKey"/>. Different sequences never give the same bytes.</summary>
internal sealed class KeyBuilder
{
    private readonly ArrayBufferWriter<byte> _bytes = new(1024);

    public KeyBuilder Add(double? value) => AddBytes(value ?? double.NaN);

    public KeyBuilder Add(WorkKey key) => AddBytes(key.Value);

    public KeyBuilder Add(string? text)
    {
        AddBytes(text?.Length ?? -1);
        _bytes.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    /// <summary>The key of the values added since the last one.</summary>
    public WorkKey Take()
    {
        var key = new WorkKey(XxHash128.HashToUInt128(_bytes.WrittenSpan));
        _bytes.ResetWrittenCount();
        return key;
    }

    private KeyBuilder AddBytes<T>(T value)
        where T : unmanaged
    {
        _bytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
        return this;
    }
}
