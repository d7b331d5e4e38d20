using System.IO.Pipelines;

namespace Smz.Codec;

#pragma warning disable CS1591, CA1822, CA1711 // Signatures only, until the engine is in place.
public static class SmzCodec
{
    public const int SignatureLength = 2;
    public static bool HasSignature(ReadOnlySpan<byte> start) => throw new NotImplementedException();
    public static long GetMaxCompressedLength(long length, SmzCompressionOptions? options = null) => throw new NotImplementedException();
    public static byte[] Compress(ReadOnlySpan<byte> source, SmzCompressionOptions? options = null) => throw new NotImplementedException();
    public static byte[] Decompress(ReadOnlySpan<byte> source, SmzDecompressionOptions? options = null) => throw new NotImplementedException();
    public static bool TryCompress(ReadOnlySpan<byte> source, Span<byte> destination, out int bytesWritten, SmzCompressionOptions? options = null) => throw new NotImplementedException();
    public static bool TryDecompress(ReadOnlySpan<byte> source, Span<byte> destination, out int bytesWritten, SmzDecompressionOptions? options = null) => throw new NotImplementedException();
    public static SmzResult Compress(Stream source, Stream destination, SmzCompressionOptions? options = null, IProgress<SmzProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
    public static SmzResult Decompress(Stream source, Stream destination, SmzDecompressionOptions? options = null, IProgress<SmzProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
    public static Task<SmzResult> CompressAsync(PipeReader source, PipeWriter destination, SmzCompressionOptions? options = null, IProgress<SmzProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
    public static Task<SmzResult> DecompressAsync(PipeReader source, PipeWriter destination, SmzDecompressionOptions? options = null, IProgress<SmzProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
    public static SmzListing List(Stream source, CancellationToken cancellationToken = default) => throw new NotImplementedException();
    public static IReadOnlyList<SmzLoss> Recover(Stream source, Stream destination, SmzDecompressionOptions? options = null, IProgress<SmzProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

public sealed class SmzDictionary : IDisposable
{
    public const int MaxLength = 64 << 20;
    public SmzDictionary(ReadOnlySpan<byte> sample) => throw new NotImplementedException();
    public uint Id => 0;
    public int Length => 0;
    public static SmzDictionary Load(Stream source) => throw new NotImplementedException();
    public static byte[] Train(IEnumerable<ReadOnlyMemory<byte>> samples, int size, CancellationToken cancellationToken = default) => throw new NotImplementedException();
    public void Dispose() { }
}
