using Smz.Cli.Arguments;
using Smz.Cli.Platform;
using Smz.Codec;

namespace Smz.Cli.Reporting;

/// <summary>
/// The messages and the exit code of some work. Each message is one line, and waits here until <see cref="Print"/>.
/// </summary>
internal sealed class Report(Verbosity verbosity)
{
    private readonly List<string> _lines = [];

    public ExitCode Code { get; private set; }

    /// <summary>Keeps the worse of the two codes.</summary>
    public void Raise(ExitCode code)
    {
        if (Code != ExitCode.Error && code != ExitCode.Success)
        {
            Code = code;
        }
    }

    /// <summary>Adds a message that no option hides.</summary>
    public void Add(string message, ExitCode code)
    {
        _lines.Add("smz: " + NativeName.Escape(message));
        Raise(code);
    }

    /// <summary>Adds a message that -q hides.</summary>
    public void Warn(string message, ExitCode code = ExitCode.Warning)
    {
        if (verbosity != Verbosity.Quiet)
        {
            Add(message, code);
        }

        Raise(code);
    }

    /// <summary>Adds a line that only -v shows, laid out as gzip's.</summary>
    public void Detail(string name, string text)
    {
        if (verbosity == Verbosity.Verbose)
        {
            _lines.Add($"{NativeName.Escape(name)}:\t{NativeName.Escape(text)}");
        }
    }

    /// <summary>Does some work on a file. A failure becomes a message, so that it does not stop the work on the others.</summary>
    public void Attempt(string name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            Add(failure, name);
        }
    }

    public void Add(Exception failure, string? name = null)
    {
        switch (failure)
        {
            case FileException { IsMinor: true } skip:
                Warn(skip.Message, skip.Code);
                break;
            case FileException problem:
                Add(problem.Message, problem.Code);
                break;
            default:
                Add(name is null ? Describe(failure) : $"{name}: {Describe(failure)}", ExitCode.Error);
                break;
        }
    }

    /// <summary>Takes over the messages of a part of the work, and prints them.</summary>
    public void Print(Report part)
    {
        _lines.AddRange(part._lines);
        Raise(part.Code);
        Print();
    }

    public void Print()
    {
        _lines.ForEach(ErrorDisplay.PrintLine);
        _lines.Clear();
    }

    private static string Describe(Exception failure) => failure switch
    {
        UsageException => $"{failure.Message} (see smz --help)",
        InvalidDataException => failure.Message + WayOut(SmzError.From(failure)),
        OutOfMemoryException => "not enough memory (use less with --memlimit or -T1)",
        IOException => failure.Message,
        _ => $"internal error: {failure.GetType().Name}: {failure.Message}",
    };

    private static string WayOut(SmzError? error) => error?.Kind switch
    {
        SmzErrorKind.MemoryLimit => " (raise it with --memlimit)",
        SmzErrorKind.OutputLimit => " (raise it with --max-output)",
        SmzErrorKind.MissingDictionary => " (name it with -D)",
        SmzErrorKind.Corrupt => " (--recover saves what is whole)",
        _ => "",
    };
}
