using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>The files that a run must not overwrite even with -f: its dictionary, its unread inputs and its outputs.</summary>
internal sealed class ProtectedFiles
{
    private readonly Lock _lock = new();
    private readonly Dictionary<FileIdentity, int> _readsToCome = [];
    private readonly HashSet<FileIdentity> _outputs = [];

    public ProtectedFiles(IEnumerable<Input> inputs, DictionaryFile? dictionary)
    {
        Dictionary = dictionary;
        foreach (Input input in inputs)
        {
            CountReads(input, 1);
        }
    }

    public DictionaryFile? Dictionary { get; }

    /// <summary>Says that an input's content is safe in its output.</summary>
    public void Release(Input input) => CountReads(input, -1);

    public void AddOutput(FileStatus? output)
    {
        lock (_lock)
        {
            if (output is not null)
            {
                _outputs.Add(output.Identity);
            }
        }
    }

    public void RefuseOutputs(string name, FileStatus? existing)
    {
        lock (_lock)
        {
            if (existing is not null && _outputs.Contains(existing.Identity))
            {
                throw new FileException(name, "was just made from another input -- not overwritten", ExitCode.Warning);
            }
        }
    }

    public void RefuseInputs(string name, FileStatus? existing)
    {
        lock (_lock)
        {
            if (existing is { IsRegular: true } && _readsToCome.GetValueOrDefault(existing.Identity) > 0)
            {
                throw new FileException(name, "is another input of this run -- not overwritten", ExitCode.Warning);
            }
        }
    }

    public void RefuseDictionary(string path, string name)
    {
        if (Dictionary?.IsAt(path) == true)
        {
            throw new FileException(name, "is the dictionary -- not overwritten");
        }
    }

    private void CountReads(Input input, int change)
    {
        // An empty file has nothing to lose. That lets smz -c * >out work on the others, though out is among them.
        if (input.Status is { Size: > 0 } status)
        {
            lock (_lock)
            {
                _readsToCome[status.Identity] = _readsToCome.GetValueOrDefault(status.Identity) + change;
            }
        }
    }
}
