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
        RefuseUnfit(destination);
        if (_settings.Verify && destination.File is { } file)
        {
            Transcoder.RunAndVerify(source.Stream, file, threads);
        }
        else
        {
            Transcoder.Run(source.Stream, destination.Stream, threads, _settings.Force && _settings.PrintsResultOf(Input.Path));
        }

        if (_settings.OnlyIfSmaller && destination.File is not null && Transcoder.Compressed >= Transcoder.Uncompressed)
        {
            Describe("would not shrink, left alone");
            return;
        }

        destination.Commit(source.Original, Report);
        if (!Transcoder.HasTrailingData && _settings is { Mode: not Mode.Recover, Range: null })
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

        Describe($"{(replaces ? "replaced with" : destination.File is null ? "written to" : "created")} {destination.Name}");
    }

    private void RefuseUnfit(Destination destination)
    {
        if (destination.IsTerminal && !_settings.ReadsCompressed && !_settings.Force)
        {
            throw new FileException(destination.Name, "compressed data is not written to a terminal (use -f, or see -h)");
        }

        if (destination.File is null && _settings.Verify)
        {
            throw new FileException(destination.Name, "--verify reads the output back, which needs a regular file");
        }
    }

    private void Describe(string outcome)
    {
        if (_settings.Verbosity == Verbosity.Verbose)
        {
            long length = Transcoder.Uncompressed;
            string measure = _settings.Range is null ? Ratio.Format(Transcoder.Compressed, length) : $"{length} bytes";
            Report.Detail(Input.Name, $"{measure} -- {outcome}");
        }
    }

    private Destination OpenDestination(Source source, Stream standardOutput)
    {
        // After smz -D sample *, nothing could be decompressed any more if the sample were replaced as well.
        if (RemovesSource && _protected.Dictionary?.IsAt(Input.Path) == true)
        {
            throw FileException.Skip(Input.Name, "is the dictionary -- ignored");
        }

        OutputRules rules = new(_settings, [source.Status], _protected);
        if (!_settings.DerivesOutput || Input.IsStandardInput)
        {
            return _settings.Output is { } chosen and not Settings.StandardStream
                ? rules.OpenChosen(chosen)
                : rules.OpenStandard(standardOutput);
        }

        string path = Suffixes.OutputFor(Input, _settings) ?? throw UnsuitableName(source);
        if (_settings.OutputFolder is { } root)
        {
            OutputTree.Prepare(root, Input);
        }

        return rules.OpenDerived(path);
    }

    // The exit codes are gzip's: scripts run it over whole folders again, and with -q over files that may be plain already.
    private FileException UnsuitableName(Source source)
    {
        if (!_settings.ReadsCompressed)
        {
            string? suffix = Suffixes.Of(Input.Path, _settings);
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
