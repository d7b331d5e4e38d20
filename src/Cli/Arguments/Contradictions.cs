using System.CommandLine;
using Smz.Codec;

namespace Smz.Cli.Arguments;

/// <summary>Refuses options that do not go together, before any file is touched.</summary>
/// <param name="settings">What the options come to.</param>
/// <param name="has">Whether an option was given at all.</param>
/// <param name="typed">Whether it was given on the command line, and not only as a default.</param>
internal sealed class Contradictions(Settings settings, Func<Option, bool> has, Func<Option, bool> typed)
{
    public void RefuseAny()
    {
        RefuseMisplacedOptions();
        RefuseImpossibleFiles();
        RefuseTooLittleMemoryToTrain();
    }

    private static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw new UsageException(message);
        }
    }

    // Options for one direction are let through in the other, because tar -I adds -d to the same command to extract.
    private void RefuseMisplacedOptions()
    {
        Mode mode = settings.Mode;
        bool decodes = has(Flags.Decompress) || has(Flags.Test) || has(Flags.List) || has(Flags.Recover);
        Refuse(has(Flags.Bench) && has(Flags.Train), "--bench cannot be used with --train");
        Refuse(mode is Mode.Bench or Mode.Train && decodes, "--bench and --train cannot be used with -d, -t, -l or --recover");
        Refuse(mode != Mode.Recover && has(Flags.Recover), "--recover cannot be used with -t or -l");
        Refuse(mode is Mode.Test or Mode.List or Mode.Bench && has(Flags.Output), "-o cannot be used with -t, -l or --bench");
        Refuse(typed(Flags.Stdout) && has(Flags.Output), "-c cannot be used with -o");
        Refuse(mode is not (Mode.List or Mode.Bench) && typed(Flags.Json), "--json needs -l or --bench");
        Refuse(
            typed(Flags.OutputFolder) && !settings.DerivesOutput,
            "--output-dir cannot be used with -c, -o, -t, -l, --train or --bench");
        Refuse(mode != Mode.Decompress && has(Flags.Range), "--range needs -d, and cannot be used with -t, -l or --recover");
        Refuse(mode != Mode.Bench && typed(Flags.Against), "--against needs --bench");
        Refuse(mode != Mode.Train && typed(Flags.DictionarySize), "--dict-size needs --train");
        Refuse(mode == Mode.Train && typed(Flags.Dictionary), "--train makes a dictionary: name it with -o, not -D");
        Refuse(mode == Mode.Train && settings.Output is null, "--train needs -o FILE for the dictionary");
    }

    private void RefuseImpossibleFiles()
    {
        bool readsStandardInput = settings.Files.Contains(Settings.StandardStream);
        Refuse(settings.Mode == Mode.Bench && readsStandardInput, "--bench needs files or folders");
        Refuse(
            settings.DictionaryPath == Settings.StandardStream && readsStandardInput,
            "the dictionary and the input cannot both be standard input");
        Refuse(
            settings.Output is not (null or Settings.StandardStream) && settings.Mode != Mode.Train
            && (settings.Files.Count > 1 || settings.Recursive),
            "-o takes one input file: join several with -c");
        Refuse(
            settings.Verify && settings.Files.Any(settings.PrintsResultOf),
            "--verify reads the output back, which needs a file: name one with -o");
        Refuse(
            settings.Range is not null && settings.DerivesOutput && !settings.Files.All(settings.PrintsResultOf),
            "--range gives a part, which must not take the name of the whole: use -c or -o");
        Refuse(
            settings.OnlyIfSmaller && settings.Files.Any(settings.PrintsResultOf),
            "--only-if-smaller may drop the output, which needs a file: name one with -o");
    }

    private void RefuseTooLittleMemoryToTrain()
    {
        long least = Math.Max(SmzCompressionOptions.MinMemoryLimit, (4L * settings.DictionarySize) + (16 << 20));
        if (settings.Mode == Mode.Train && settings.MemoryLimit < least)
        {
            throw new UsageException($"--memlimit needs at least {ByteSize.Format(least)} to train a dictionary of this size");
        }
    }
}
