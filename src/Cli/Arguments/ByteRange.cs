namespace Smz.Cli.Arguments;

/// <summary>A part of a file's content, which may reach past its end.</summary>
internal sealed record ByteRange(long Start, long Length)
{
    /// <summary>Reads START:LENGTH, or START: for all the rest. Null for anything else.</summary>
    public static ByteRange? Parse(string text) => text.Split(':') switch
    {
        [string start, ""] when ByteSize.TryParse(start, out long from) => new(from, long.MaxValue),
        [string start, string length] when ByteSize.TryParse(start, out long from) && ByteSize.TryParse(length, out long count) =>
            new(from, count),
        _ => null,
    };
}
