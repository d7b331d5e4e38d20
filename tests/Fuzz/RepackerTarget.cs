using System.Buffers.Binary;
using Smz.Codec;

namespace Smz.Fuzz;

/// <summary>
/// Rebuilds any bytes as a parcel, after four that give the original's length. It must come to a verdict within its memory.
/// </summary>
internal static class RepackerTarget
{
    private const int MaxOriginal = 1 << 20;

    /// <summary>Each piece and each block leaves some garbage, which the bound on live memory does not count.</summary>
    private const int GarbagePerByte = 2048;

    public static void Run(byte[] input) => Rebuild(input, out _);

    public static Rebuilt Rebuild(byte[] input, out byte[] original)
    {
        ReadOnlySpan<byte> parcel = input.AsSpan(Math.Min(input.Length, sizeof(int)));
        original = new byte[parcel.IsEmpty ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(input) % MaxOriginal];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Rebuilt verdict = Repacker.Rebuild(parcel, original, CancellationToken.None);
        long taken = GC.GetAllocatedBytesForCurrentThread() - before;
        return taken <= Repacker.MemoryFor(parcel.Length) + ((long)GarbagePerByte * original.Length)
            ? verdict
            : throw new InvalidOperationException("rebuilding took too much memory");
    }
}
