using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Platform;
using Smz.Cli.Reporting;
using Smz.Codec;

namespace Smz.Cli.Commands;

/// <summary>--train: picks a dictionary from sample files, which pass through one small buffer.</summary>
internal sealed class TrainCommand(List<Input> inputs, Report report)
{
    private readonly byte[] _buffer = new byte[1 << 20];
    private readonly long? _total = inputs.TrueForAll(input => input.Size is not null) ? inputs.Sum(input => input.Size) : null;
    private long _bytesRead;

    public static void Run(Settings settings, Report report)
    {
        List<Input> inputs = InputFinder.Find(settings with { Recursive = true }, report);
        OutputRules rules = new(settings, inputs.Select(input => input.Status), new ProtectedFiles([], dictionary: null));
        using Destination destination = settings.Output is { } path and not Settings.StandardStream
            ? rules.OpenChosen(path)
            : rules.OpenStandard(StandardStreams.Output);
        new TrainCommand(inputs, report).Train(settings, destination);
    }

    private void Train(Settings settings, Destination destination)
    {
        byte[] dictionary;
        using (ProgressDisplay.Start(settings, Measure, ProgressDisplay.LongWork))
        {
            long memory = (settings.MemoryLimit ?? long.MaxValue) - _buffer.Length;
            dictionary = SmzDictionary.TrainWithin(inputs.SelectMany(Read), settings.DictionarySize, memory);
        }

        // A dictionary from some of the samples would look like one from all of them.
        if (report.Code == ExitCode.Error)
        {
            return;
        }

        if (_bytesRead == 0)
        {
            throw new FileException(destination.Name, "not made, because the samples are empty");
        }

        destination.Stream.Write(dictionary);
        destination.Commit(original: null, report);
        report.Detail(destination.Name, $"{dictionary.Length} bytes, picked from {_bytesRead}");
    }

    /// <summary>A file in parts, which end at the end of a line where there is one.</summary>
    private IEnumerable<ReadOnlyMemory<byte>> Read(Input input)
    {
        using Source? source = TryOpen(input);
        for (int held = 0; source is not null;)
        {
            int length = held + Fill(input, source.Stream, held);
            int lines = length == _buffer.Length ? _buffer.AsSpan().LastIndexOf((byte)'\n') + 1 : 0;
            int part = lines > 0 ? lines : length;
            yield return _buffer.AsMemory(0, part);
            if (length < _buffer.Length)
            {
                yield break;
            }

            held = length - part;
            _buffer.AsSpan(part).CopyTo(_buffer);
        }
    }

    private Source? TryOpen(Input input)
    {
        Source? source = null;
        report.Attempt(input.Name, () => source = Source.OpenToRead(input));
        return source;
    }

    private int Fill(Input input, Stream stream, int start)
    {
        int count = 0;
        report.Attempt(input.Name, () => count = stream.ReadAtLeast(_buffer.AsSpan(start), _buffer.Length - start, false));
        Interlocked.Add(ref _bytesRead, count);
        return count;
    }

    private ProgressState Measure(TimeSpan elapsed)
    {
        long done = Volatile.Read(ref _bytesRead);
        return new("samples", done, _total, Compressed: null, done, elapsed);
    }
}
