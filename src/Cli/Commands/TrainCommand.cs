using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Posix;
using Smz.Cli.Reporting;
using Smz.Codec;

namespace Smz.Cli.Commands;

/// <summary>--train: picks a dictionary from sample files.</summary>
internal static class TrainCommand
{
    private const int MaxSampleLength = 1 << 30;

    public static void Run(Settings settings, Report report)
    {
        List<Input> inputs = InputFinder.Find(settings with { Recursive = true }, report);
        using Destination destination = OpenDestination(settings, inputs.ConvertAll(input => input.Status));
        List<ReadOnlyMemory<byte>> samples = [];
        inputs.ForEach(input => report.Attempt(input.Name, () => samples.Add(Read(input))));

        // A dictionary from some of the samples would look like one from all of them.
        if (report.Code == ExitCode.Error)
        {
            return;
        }

        long total = samples.Sum(sample => (long)sample.Length);
        if (total == 0)
        {
            throw new FileException(destination.Name, "not made, because the samples are empty");
        }

        byte[] dictionary = SmzDictionary.Train(samples, settings.DictionarySize);
        destination.Stream.Write(dictionary);
        destination.Commit(original: null, report);
        report.Detail(destination.Name, $"{dictionary.Length} bytes, picked from {total}");
    }

    private static Destination OpenDestination(Settings settings, List<FileStatus?> samples) =>
        settings.Output is { } path and not Settings.StandardStream
            ? Destination.Chosen(path, settings.Force, samples)
            : Destination.Standard(StandardStreams.Output, samples);

    private static byte[] Read(Input input)
    {
        using Source source = Source.OpenToRead(input);
        return source.ReadToEnd(MaxSampleLength) ?? throw new FileException(
            input.Name, $"a sample holds at most {ByteSize.Format(MaxSampleLength)} (train on a part of it)");
    }
}
