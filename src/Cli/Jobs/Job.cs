using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Posix;
using Smz.Cli.Reporting;

namespace Smz.Cli.Jobs;

/// <summary>One file's way from its input to its output, in the order that never leaves it without a whole copy.</summary>
internal sealed class Job
{
    private readonly Settings settings;
    private readonly FileStatus? dictionary;

    public Job(Input input, Settings settings, FileStatus? dictionary)
    {
        (Input, this.settings, this.dictionary) = (input, settings, dictionary);
        Report = new Report(settings.Verbosity);
        Transcoder = new Transcoder(input.Name, settings, Report);
    }

    public Input Input { get; }

    public Report Report { get; }

    public Transcoder Transcoder { get; }

    public bool IsFinished { get; private set; }

    private bool RemovesSource => settings.RemovesSource && !Input.IsStandardInput;

    /// <summary>Does the work. Whatever goes wrong ends up in <see cref="Report"/>.</summary>
    /// <param name="threads">The most threads to use, or 0 for all cores.</param>
    /// <param name="standardOutput">The way to standard output.</param>
    public void Run(int threads, Stream standardOutput)
    {
        Report.Attempt(Input.Name, () =>
        {
            using Source source = Source.Open(Input, settings);
            if (settings.Mode == Mode.Test)
            {
                Transcoder.Run(source.Stream, Stream.Null, threads);
                Report.Detail(Input.Name, " OK");
            }
            else
            {
                using Destination destination = OpenDestination(source, standardOutput);
                Convert(source, destination, threads);
            }
        });
        IsFinished = true;
    }

    private void Convert(Source source, Destination destination, int threads)
    {
        if (destination.IsTerminal && !settings.ReadsCompressed && !settings.Force)
        {
            throw new FileException(
                destination.Name, "compressed data is not written to a terminal (force it with -f, or see smz --help)");
        }

        if (!settings.Verify)
        {
            Transcoder.Run(source.Stream, destination.Stream, threads, settings.Force && settings.PrintsResultOf(Input.Path));
        }
        else if (destination.IsNewFile)
        {
            Transcoder.RunAndVerify(source.Stream, destination.Stream, threads);
        }
        else
        {
            throw new FileException(destination.Name, "--verify reads the output back, which needs a regular file");
        }

        destination.Commit(source.Metadata, Report);
        bool replaces = RemovesSource && !Transcoder.HasTrailingData;
        if (replaces)
        {
            destination.Replace(source);
        }

        string outcome = replaces ? "replaced with" : destination.IsNewFile ? "created" : "written to";
        Report.Detail(Input.Name, $"{Ratio.Format(Transcoder.Compressed, Transcoder.Uncompressed)} -- {outcome} {destination.Name}");
    }

    private Destination OpenDestination(Source source, Stream standardOutput)
    {
        // After smz -D sample *, nothing could be decompressed any more if the sample were replaced as well.
        if (RemovesSource && dictionary?.SharesDataWith(source.Status) == true)
        {
            throw FileException.Skip(Input.Name, "is the dictionary -- ignored");
        }

        FileStatus?[] inputs = [source.Status, dictionary];
        return settings.PrintsResultOf(Input.Path) ? Destination.Standard(standardOutput, inputs)
            : settings.Output is { } chosen ? Destination.Chosen(chosen, settings.Force, inputs)
            : Destination.Beside(Suffixes.OutputFor(Input.Path, settings) ?? throw UnsuitableName(), settings.Force, inputs);
    }

    // The exit codes are gzip's: scripts run it over whole folders again, and with -q over files that may be plain already.
    private FileException UnsuitableName() => settings.ReadsCompressed
        ? FileException.Skip(
            Input.Name,
            "unknown suffix -- ignored (read it with -c, or name the suffix with -S)",
            settings.Verbosity == Verbosity.Quiet ? ExitCode.Success : ExitCode.Warning)
        : FileException.Skip(Input.Name, $"already has the suffix {Input.Path[Suffixes.Strip(Input.Path, settings)!.Length..]} -- unchanged", ExitCode.Success);
}
