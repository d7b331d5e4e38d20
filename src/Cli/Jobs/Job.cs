using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Reporting;
using Smz.Codec;

namespace Smz.Cli.Jobs;

/// <summary>One file's way from its input to its output, in the order that never leaves it without a whole copy.</summary>
internal sealed class Job
{
    private readonly Settings _settings;
    private readonly ProtectedFiles _protected;

    public Job(Input input, Settings settings, ProtectedFiles protectedFiles)
    {
        (Input, _settings, _protected) = (input, settings, protectedFiles);
        Report = new Report(settings.Verbosity);
        Transcoder = new Transcoder(input.Name, settings, Report);
    }

    public Input Input { get; }

    public Report Report { get; }

    public Transcoder Transcoder { get; }

    public bool IsFinished { get; private set; }

    private bool RemovesSource => _settings.RemovesSource && !Input.IsStandardInput;

    /// <summary>Does the work. Whatever goes wrong ends up in <see cref="Report"/>.</summary>
    /// <param name="threads">The most threads to use, or 0 for all cores.</param>
    /// <param name="standardOutput">The way to standard output.</param>
    public void Run(int threads, Stream standardOutput)
    {
        Report.Attempt(Input.Name, () =>
        {
            using Source source = Source.Open(Input, _settings);
            if (_settings.Mode == Mode.Test)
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
        if (destination.IsTerminal && !_settings.ReadsCompressed && !_settings.Force)
        {
            throw new FileException(destination.Name, "compressed data is not written to a terminal (use -f, or see -h)");
        }

        if (!_settings.Verify)
        {
            Transcoder.Run(source.Stream, destination.Stream, threads, _settings.Force && _settings.PrintsResultOf(Input.Path));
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
        if (!Transcoder.HasTrailingData)
        {
            _protected.Release(Input);
        }

        bool replaces = RemovesSource && !Transcoder.HasTrailingData;
        if (replaces)
        {
            destination.Replace(source);
        }
        else if (_settings.Mode == Mode.Compress && source.HasGrown)
        {
            // Whoever called us, as logrotate does, may be about to remove it.
            Report.Warn($"{Input.Name}: file size changed while compressing");
        }

        if (_settings.Verbosity == Verbosity.Verbose)
        {
            string ratio = Ratio.Format(Transcoder.Compressed, Transcoder.Uncompressed);
            string outcome = replaces ? "replaced with" : destination.IsNewFile ? "created" : "written to";
            Report.Detail(Input.Name, $"{ratio} -- {outcome} {destination.Name}");
        }
    }

    private Destination OpenDestination(Source source, Stream standardOutput)
    {
        // After smz -D sample *, nothing could be decompressed any more if the sample were replaced as well.
        if (RemovesSource && _protected.Dictionary?.IsAt(Input.Path) == true)
        {
            throw FileException.Skip(Input.Name, "is the dictionary -- ignored");
        }

        OutputRules rules = new(_settings.Force, [source.Status], _protected);
        return _settings.PrintsResultOf(Input.Path) ? rules.OpenStandard(standardOutput)
            : _settings.Output is { } chosen ? rules.OpenChosen(chosen)
            : Suffixes.OutputFor(Input.Path, _settings) is { } derived ? rules.OpenDerived(derived)
            : throw UnsuitableName(source);
    }

    // The exit codes are gzip's: scripts run it over whole folders again, and with -q over files that may be plain already.
    private FileException UnsuitableName(Source source)
    {
        if (!_settings.ReadsCompressed)
        {
            string suffix = Input.Path[Suffixes.Strip(Input.Path, _settings)!.Length..];
            return FileException.Skip(Input.Name, $"already has the suffix {suffix} -- unchanged", ExitCode.Success);
        }

        ExitCode code = _settings.Verbosity == Verbosity.Quiet ? ExitCode.Success : ExitCode.Warning;
        return FileException.Skip(Input.Name, $"unknown suffix -- ignored ({Advice(source)})", code);
    }

    /// <summary>What to tell the user of a file with an unknown suffix: which other format it is in, or how to read it.</summary>
    private static string Advice(Source source)
    {
        try
        {
            SmzCodec.List(source.Stream);
            return "read it with -c, or name the suffix with -S";
        }
        catch (InvalidDataException e)
        {
            return e.Message;
        }
    }
}
