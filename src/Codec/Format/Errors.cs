using System.Globalization;

namespace Smz.Codec;

/// <summary>Every message that bad input can give.</summary>
internal static class Errors
{
    public static InvalidDataException NotSmz(string? other) => Make(
        SmzErrorKind.NotSmz,
        0,
        "not in smz format" + (other is null ? " (no signature at offset 0)" : $": it is {other} data"));

    public static InvalidDataException Truncated(long end) =>
        Make(SmzErrorKind.Truncated, end, $"truncated: unexpected end of input at offset {end}");

    // A damaged length can also point past the end, so the chunk is named as well.
    public static InvalidDataException TruncatedChunk(long end, long chunk) => Make(
        SmzErrorKind.Truncated,
        end,
        $"truncated: unexpected end of input at offset {end}, in the chunk that starts at {chunk}");

    public static InvalidDataException Invalid(string what, long offset) =>
        Make(SmzErrorKind.Corrupt, offset, $"corrupt: invalid {what} at offset {offset}");

    public static InvalidDataException CheckFailed(long offset, long end, bool orWrongDictionary) => Make(
        SmzErrorKind.Corrupt,
        offset,
        $"corrupt{(orWrongDictionary ? ", or wrong dictionary" : "")}: "
        + $"checksum mismatch in the chunk at offset {offset} to {end - 1}");

    public static SmzError CopyOfLoss(long offset) =>
        new(SmzErrorKind.Corrupt, offset, $"corrupt: the chunk at offset {offset} copies bytes that were lost");

    public static InvalidDataException TooMuchWork(long limit, long offset) => Make(
        SmzErrorKind.OutputLimit,
        offset,
        $"the copies in the chunk at offset {offset} take more work to follow than the output limit of {limit} bytes allows");

    public static InvalidDataException Newer(string what, long offset, bool orDamaged) => Make(
        SmzErrorKind.Unsupported,
        offset,
        $"made by a newer smz{(orDamaged ? ", or damaged" : "")}: unknown {what} at offset {offset}");

    public static InvalidDataException TrailingData(long offset) =>
        Make(SmzErrorKind.TrailingData, offset, $"trailing garbage at offset {offset}");

    public static InvalidDataException MissingDictionary(uint needed, long offset) => Make(
        SmzErrorKind.MissingDictionary,
        offset,
        $"needs a dictionary: the block at offset {offset} was made with {needed:x4}");

    public static InvalidDataException WrongDictionary(uint needed, uint given, long offset) => Make(
        SmzErrorKind.WrongDictionary,
        offset,
        $"wrong dictionary: the block at offset {offset} was made with {needed:x4}, not {given:x4}");

    public static InvalidDataException MemoryLimit(long needed, long limit, long offset) => Make(
        SmzErrorKind.MemoryLimit,
        offset,
        $"needs up to {Size(needed, MidpointRounding.ToPositiveInfinity)} of memory to decompress the block at offset {offset}, "
        + $"over the {Size(limit, MidpointRounding.ToZero)} limit");

    public static InvalidDataException OutputLimit(long limit, long offset) =>
        Make(SmzErrorKind.OutputLimit, offset, $"the output passes the limit of {limit} bytes in the chunk at offset {offset}");

    private static InvalidDataException Make(SmzErrorKind kind, long offset, string message) =>
        new SmzError(kind, offset, message).ToException();

    // A need is rounded up and a limit down, so that the two never look equal and the need can be given as the new limit.
    private static string Size(long bytes, MidpointRounding rounding)
    {
        (double unit, int digits, string name) = bytes switch
        {
            >= 1 << 30 => (1 << 30, 1, "GiB"),
            >= 1 << 20 => (1 << 20, 0, "MiB"),
            _ => (1 << 10, 0, "KiB"),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{Math.Round(bytes / unit, digits, rounding)} {name}");
    }
}
