using K4os.Hash.xxHash;

namespace Smz.Cli.Streams;

/// <summary>Hashes all that is read from or written to another stream.</summary>
internal sealed class HashingStream(Stream inner) : SequentialStream
{
    private readonly XXH64 hash = new();

    public ulong Hash => hash.Digest();

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer);
        hash.Update(buffer[..count]);
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        hash.Update(buffer);
        inner.Write(buffer);
    }
}
