using K4os.Hash.xxHash;

namespace Smz.Cli.Streams;

/// <summary>Hashes all that is read from or written to another stream.</summary>
internal sealed class HashingStream(Stream inner) : SequentialStream
{
    private readonly XXH64 _hash = new();

    public ulong Hash => _hash.Digest();

    /// <summary>The hash of the rest of a stream.</summary>
    public static ulong HashOf(Stream stream)
    {
        using HashingStream sink = new(Null);
        stream.CopyTo(sink);
        return sink.Hash;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer);
        _hash.Update(buffer[..count]);
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _hash.Update(buffer);
        inner.Write(buffer);
    }
}
