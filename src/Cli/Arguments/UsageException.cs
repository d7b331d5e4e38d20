namespace Smz.Cli.Arguments;

/// <summary>A command line that makes no sense, found before any file is touched.</summary>
internal sealed class UsageException(string message) : Exception(message);
