using Smz.Models;

namespace Smz.Codec;

/// <summary>Runs a model over a chunk, in steps short enough that cancellation feels immediate at the slowest level.</summary>
internal static class ModelRuns
{
    private const int Step = 8 << 10;

    /// <summary>Returns the length of the code, which is more than that of <paramref name="code"/> if it did not fit.</summary>
    public static int Compress(this ByteModel model, ReadOnlySpan<byte> bytes, Span<byte> code, CancellationToken cancellation)
    {
        RangeEncoder encoder = new(code);
        for (int done = 0; done < bytes.Length; done += Step)
        {
            cancellation.ThrowIfCancellationRequested();
            model.Encode(ref encoder, bytes.Slice(done, Math.Min(Step, bytes.Length - done)));
        }

        return encoder.Finish();
    }

    public static void Decompress(this ByteModel model, ReadOnlySpan<byte> code, Span<byte> bytes, CancellationToken cancellation)
    {
        RangeDecoder decoder = new(code);
        for (int done = 0; done < bytes.Length; done += Step)
        {
            cancellation.ThrowIfCancellationRequested();
            model.Decode(ref decoder, bytes.Slice(done, Math.Min(Step, bytes.Length - done)));
        }
    }

    /// <summary>Learns by encoding to nowhere: a third kind of coder would have the whole model compiled a third time.</summary>
    public static void Read(this ByteModel model, ReadOnlySpan<byte> bytes, CancellationToken cancellation) =>
        model.Compress(bytes, [], cancellation);
}
