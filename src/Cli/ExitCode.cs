namespace Smz.Cli;

/// <summary>The exit codes, which are gzip's. An error outranks a warning.</summary>
internal enum ExitCode
{
    Success = 0,
    Error = 1,
    Warning = 2,
}
