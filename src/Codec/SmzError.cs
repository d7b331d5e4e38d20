namespace Smz.Codec;

/// <summary>What is wrong with compressed input, and where.</summary>
public sealed class SmzError
{
    private const string DataKey = "Smz.Codec.SmzError";

    internal SmzError(SmzErrorKind kind, long offset, string message) => (Kind, Offset, Message) = (kind, offset, message);

    /// <summary>The cause.</summary>
    public SmzErrorKind Kind { get; }

    /// <summary>
    /// Where the header or chunk at fault starts in the compressed input. For a truncation, where the input ends.
    /// </summary>
    public long Offset { get; }

    /// <summary>One line that names the cause, in lower case so that it can follow a file's name.</summary>
    public string Message { get; }

    /// <summary>
    /// The error behind an <see cref="InvalidDataException"/> from this library, or null for any other exception.
    /// </summary>
    public static SmzError? From(Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return exception.Data[DataKey] as SmzError;
    }

    /// <summary>Returns <see cref="Message"/>.</summary>
    public override string ToString() => Message;

    // InvalidDataException is sealed, so the details travel in its Data.
    internal InvalidDataException ToException() => new(Message) { Data = { [DataKey] = this } };
}
