using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Store.Work;

/// <summary>
/// The finished work in a result folder, by key. Each process appends to a part file of its own, so shards need no
/// coordination. Only the places of records are held in memory.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly string _folder;
    private readonly List<PartFile> _parts = [];
    private readonly Dictionary<WorkKey, Entry> _entries = [];
    private readonly Lock _gate = new();
    private PartFile? _own;

    /// <summary>Reads the parts that are there now. It writes nothing until work is added.</summary>
    public Journal(string folder, Action<string> warn)
    {
        _folder = folder;
        foreach (string path in PartsIn(folder))
        {
            try
            {
                PartFile part = PartFile.Open(path);
                _parts.Add(part);
                if (!part.Scan((header, offset) => Index(part, header, offset)))
                {
                    warn($"{path} is cut short or damaged; the work that it lost counts as not done");
                }
            }
            catch (FileNotFoundException)
            {
                // A run that has just finished has merged it.
            }
        }
    }

    public static string[] PartsIn(string folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*" + PartFile.Extension).Order(StringComparer.Ordinal)] : [];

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
                _parts.Add(_own = PartFile.Create(Path.Combine(_folder, Guid.NewGuid().ToString("N") + PartFile.Extension)));
            }

            _own.Append(records).ForEach(place => Index(_own, place.Header, place.Offset));
        }
    }

    /// <summary>Makes sure that what was added is on the disk.</summary>
    public void Sync() => _own?.Sync();

    /// <summary>Whether every replication from <paramref name="first"/> up to <paramref name="end"/> is stored.</summary>
    public bool Has(WorkKey key, int first, int end)
    {
        foreach (Entry entry in Entries(key))
        {
            if (entry.First >= 0 && entry.First <= first)
            {
                first = Math.Max(first, entry.First + entry.Count);
            }
        }

        return first >= end;
    }

    /// <summary>Which of the first replications are stored.</summary>
    public bool[] StoredReplications(WorkKey key, int replications)
    {
        bool[] isStored = new bool[replications];
        foreach (Entry entry in Entries(key).Where(entry => entry.Count > 0 && entry.First < replications))
        {
            isStored.AsSpan(entry.First..Math.Min(entry.First + entry.Count, replications)).Fill(true);
        }

        return isStored;
    }

    public Plan? FindPlan(WorkKey key) => Entries(key).Where(entry => entry.First >= 0).MinBy(entry => entry.Length)?.Read().Plan;

    /// <summary>Why the work failed when it was last tried, if it did.</summary>
    public string? FindFailure(WorkKey key) => Entries(key).FirstOrDefault(entry => entry.First < 0)?.Read().Plan.Warnings[0];

    /// <summary>The plan and the first replications, all of which must be stored.</summary>
    public (Plan Plan, Replication[] Replications) Load(WorkKey key, int replications)
    {
        Plan? plan = null;
        var loaded = new Replication[replications];
        foreach (Entry entry in Entries(key).Where(entry => entry.Count > 0 && entry.First < replications))
        {
            WorkRecord record = entry.Read();
            plan = record.Plan;
            for (int i = 0; i < Math.Min(entry.Count, replications - entry.First); i++)
            {
                loaded[entry.First + i] = record.Replications[i];
            }
        }

        return (plan ?? throw new InvalidOperationException($"Work {key} is not stored."), loaded);
    }

    public void Dispose() => _parts.ForEach(part => part.Dispose());

    private void Index(PartFile part, RecordHeader header, long offset) =>
        _entries[header.Key] = new Entry(part, offset, header.Length, header.First, header.Count, _entries.GetValueOrDefault(header.Key));

    /// <summary>A key's records, in order of their first replication.</summary>
    private Entry[] Entries(WorkKey key)
    {
        Entry? newest;
        lock (_gate)
        {
            newest = _entries.GetValueOrDefault(key);
        }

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
        public WorkRecord Read() => Part.Read(Offset, Length);
    }
}
