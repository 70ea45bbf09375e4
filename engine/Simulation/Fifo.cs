using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>A queue whose elements lie end to end, so that they are written in place and read as spans.</summary>
internal struct Fifo<T>()
{
    private T[] _buffer = [];
    private int _head;
    private int _tail;

    public readonly Span<T> Contents
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.AsSpan(_head, _tail - _head);
    }

    public void Clear() => (_head, _tail) = (0, 0);

    /// <summary>Room at the end for <see cref="Add"/>. It can overwrite what has been taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> RoomFor(int count)
    {
        if (_tail + count > _buffer.Length)
        {
            MakeRoom(count);
        }

        return _buffer.AsSpan(_tail, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int count) => _tail += count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take(int count) => _buffer.AsSpan((_head += count) - count, count);

    /// <summary>Moves the contents to the front. Where that is done often, the buffer stays small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compact()
    {
        if (_head > 0)
        {
            Contents.CopyTo(_buffer);
            (_head, _tail) = (0, _tail - _head);
        }
    }

    /// <summary>Moves the contents to the front, and leaves enough room that this is seldom needed.</summary>
    /// <remarks>It starts small, since a catalogue can have a queue for each item.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void MakeRoom(int count)
    {
        Contents.CopyTo(_buffer);
        (_head, _tail) = (0, _tail - _head);
        Buffers.Reserve(ref _buffer, Math.Max(2 * (_tail + count), Math.Min(2 * _buffer.Length, 256)));
    }
}
