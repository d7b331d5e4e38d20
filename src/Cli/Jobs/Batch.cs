using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Platform;
using Smz.Codec;

namespace Smz.Cli.Jobs;

/// <summary>
/// Jobs that run at once. A file of one block can use only one thread, so such files run side by side, as many as the threads
/// and the memory allow. Any other file is a batch by itself, and its blocks share the threads.
/// </summary>
/// <param name="Jobs">In the order of the command line.</param>
/// <param name="Workers">How many of them may run at the same time.</param>
internal sealed record Batch(List<Job> Jobs, int Workers)
{
    /// <summary>A file up to this size is one block at the default level, and at most two at any.</summary>
    private const int UsualBlockSize = 16 << 20;

    /// <summary>Allows for what a packed file unpacks to, and for the index of the window that holds it.</summary>
    private const int WindowPerByte = 16;

    public static IEnumerable<Batch> Plan(List<Job> jobs, Settings settings)
    {
        int threads = settings.Threads is > 0 and int chosen ? chosen : Environment.ProcessorCount;
        if (jobs.Count == 1 || threads == 1)
        {
            return jobs.ConvertAll(job => new Batch([job], 1));
        }

        // Like the threads of one file, they leave a quarter of the machine to everything else.
        long memory = settings.MemoryLimit ?? GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes / 6 * 5;
        HashSet<Job> entangled = settings.DerivesOutput ? FindEntangled(jobs, settings) : [];
        return Group(jobs, job => !entangled.Contains(job) && MemoryOfSmallFile(job.Input, settings) is { } need
            ? (int)Math.Clamp(memory / need, 1, threads)
            : 1);
    }

    /// <summary>Gathers neighbours that can run beside others. A batch has as many workers as its hungriest job allows.</summary>
    private static List<Batch> Group(List<Job> jobs, Func<Job, int> workersAllowed)
    {
        List<Batch> batches = [];
        foreach (Job job in jobs)
        {
            int workers = workersAllowed(job);
            if (workers > 1 && batches is [.., { Workers: > 1 } last])
            {
                last.Jobs.Add(job);
                batches[^1] = last with { Workers = Math.Min(last.Workers, workers) };
            }
            else
            {
                batches.Add(new Batch([job], workers));
            }
        }

        return batches;
    }

    /// <summary>The jobs whose order matters, because they read or write a file that another reads or writes too.</summary>
    private static HashSet<Job> FindEntangled(List<Job> jobs, Settings settings) =>
    [
        .. jobs.SelectMany(job => FilesOf(job.Input, settings).Select(file => (File: file, Job: job)))
            .GroupBy(use => use.File, use => use.Job).Where(users => users.Count() > 1).SelectMany(users => users),
    ];

    /// <summary>An output that does not exist yet is known by its folder and its name, in which case may not count.</summary>
    private static IEnumerable<Place> FilesOf(Input input, Settings settings)
    {
        if (input.Status is { } source)
        {
            yield return new(source.Identity, null);
        }

        if (Suffixes.OutputFor(input, settings) is { } output)
        {
            FileIdentity? folder = FileStatus.Of(FileSystem.FolderOf(output) + ".")?.Identity;
            yield return FileStatus.Of(output) is { } existing
                ? new(existing.Identity, null)
                : new(folder, (folder is null ? output : Path.GetFileName(output)).ToUpperInvariant());
        }
    }

    /// <summary>The memory that the work on a file of one block takes. Null for any other input.</summary>
    private static long? MemoryOfSmallFile(Input input, Settings settings)
    {
        if (settings.Range is not null || input.IsStandardInput || input.Status is not { IsRegular: true } status)
        {
            return null;
        }

        if (!settings.ReadsCompressed)
        {
            return status.Size <= (settings.Compression.BlockSize ?? UsualBlockSize)
                ? MemoryToCompress((int)status.Size, settings.Compression)
                : null;
        }

        try
        {
            using OpenFile file = FileSystem.Current.Open(input.Path, Purpose.ReadRegular);
            return SmzCodec.List(file) is { Blocks: <= 1 } listing ? Math.Max(1, listing.MemoryNeeded) : null;
        }
        catch (Exception e) when (e is IOException or InvalidDataException)
        {
            // The job will meet the same fault, and report it.
            return null;
        }
    }

    /// <summary>A short file needs no more than a block of its length would. With a dictionary, that sets the need.</summary>
    private static long MemoryToCompress(int length, SmzCompressionOptions options)
    {
        SmzCompressionOptions fitted = options with { BlockSize = Math.Max(length, SmzCompressionOptions.MinBlockSize) };
        long perThread = Math.Min(options.Dictionary is null ? fitted.MemoryPerThread : long.MaxValue, options.MemoryPerThread);
        return perThread + ((long)WindowPerByte * length);
    }

    private sealed record Place(FileIdentity? Identity, string? Name);
}
