using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>
/// The finished work in a result folder, by key. Each process appends to a part file of its own, so shards need no
/// coordination. Only the places of records are held in memory.
/// </summary>
internal sealed class Journal : IDisposable
{
    /// <summary>
    /// The most part files that are kept open, to stay within the system's limit. Any others are opened again for each
    /// read.
    /// </summary>
    public const int MostOpenParts = 2000;

    private readonly string _ownPath;
    private readonly List<PartFile> _parts = [];
    private readonly Dictionary<WorkKey, Entry> _entries = [];
    private readonly Lock _gate = new();
    private PartFile? _own;

    /// <summary>Reads the parts that are there now. It writes nothing until work is added.</summary>
    public Journal(string folder, Action<string> warn, ShardLabel? shard = null)
    {
        _ownPath = Path.Combine(folder, $"{shard?.Prefix}{Guid.NewGuid():N}{PartFile.Extension}");
        foreach (string path in PartsIn(folder).Where(path => shard?.IsOfAnotherShard(path) != true))
        {
            if (!Scan(path))
            {
                warn($"{path} is cut short or damaged; the work that it lost counts as not done");
            }
        }
    }

    public static IEnumerable<string> PartsIn(string folder) => Directory.Exists(folder)
        ? Directory.GetFiles(folder, "*" + PartFile.Extension).Order(StringComparer.Ordinal)
        : [];

    public void Add(IReadOnlyCollection<WorkRecord> records)
    {
        if (records.Count == 0)
        {
            return;
        }

        lock (_gate)
        {
            if (_own is null)
            {
                _parts.Add(_own = PartFile.Create(_ownPath));
                FolderSync.Flush(Path.GetDirectoryName(_ownPath)!);
            }

            _own.Append(records).ForEach(place => Index(_own, place.Header, place.Offset));
        }
    }

    /// <summary>Makes sure that what was added is on the disk.</summary>
    public void Sync() => _own?.Sync();

    /// <summary>Whether every replication from <paramref name="first"/> up to <paramref name="end"/> is here.</summary>
    public bool Has(WorkKey key, int first, int end) => CountMissing(key, first, end) == 0;

    public int CountMissing(WorkKey key, int first, int end)
    {
        int missing = 0;
        foreach (Entry entry in Entries(key))
        {
            if (entry.First < end && entry.End > first)
            {
                missing += Math.Max(entry.First - first, 0);
                first = entry.End;
            }
        }

        return missing + Math.Max(end - first, 0);
    }

    /// <summary>Which of the first replications are stored.</summary>
    public bool[] StoredReplications(WorkKey key, int replications)
    {
        bool[] isStored = new bool[replications];
        foreach (Entry entry in Entries(key).Where(entry => entry.First < replications))
        {
            isStored.AsSpan(entry.First..Math.Min(entry.End, replications)).Fill(true);
        }

        return isStored;
    }

    /// <summary>Whether the key's plan is stored. Any record will do, since each one includes the plan.</summary>
    public bool HasPlan(WorkKey key) => Newest(key) is not null;

    /// <summary>Reads a key's work as it is asked for, the smallest piece first.</summary>
    public IEnumerable<WorkPiece> Pieces(WorkKey key) => Entries(key).OrderBy(entry => entry.Length)
        .Select(entry => entry.Read(body => WorkPiece.Read(entry.First, entry.Count, body)));

    /// <summary>Why a point failed, if it did. The key is that of all its variants together.</summary>
    public string? FindFailure(WorkKey key) => Newest(key)?.Read(WorkRecord.ReadCause);

    public void Dispose() => _parts.ForEach(part => part.Dispose());

    /// <summary>Indexes a part's sound records, and returns whether there was no damage.</summary>
    private bool Scan(string path)
    {
        try
        {
            PartFile part = PartFile.Open(path);
            _parts.Add(part);
            bool isSound = part.Scan((header, offset) => Index(part, header, offset));
            if (_parts.Count > MostOpenParts)
            {
                part.Dispose();
            }

            return isSound;
        }
        catch (FileNotFoundException)
        {
            // Another run has just finished, merged this part file and deleted it.
            return true;
        }
    }

    private void Index(PartFile part, RecordHeader header, long offset)
    {
        Entry? earlier = _entries.GetValueOrDefault(header.Key);
        _entries[header.Key] = new Entry(part, offset, header.Length, header.First, header.Count, earlier);
    }

    private Entry? Newest(WorkKey key)
    {
        lock (_gate)
        {
            return _entries.GetValueOrDefault(key);
        }
    }

    /// <summary>A key's records, in order of their first replication.</summary>
    private Entry[] Entries(WorkKey key)
    {
        Entry? newest = Newest(key);
        if (newest?.Earlier is null)
        {
            return newest is null ? [] : [newest];
        }

        var entries = new List<Entry>();
        for (Entry? entry = newest; entry is not null; entry = entry.Earlier)
        {
            entries.Add(entry);
        }

        return [.. entries.OrderBy(entry => entry.First)];
    }

    private sealed record Entry(PartFile Part, long Offset, int Length, int First, int Count, Entry? Earlier)
    {
        public int End => First + Count;

        public T Read<T>(Func<ReadOnlySpan<byte>, T> parse) => Part.Read(Offset, Length, parse);
    }
}
