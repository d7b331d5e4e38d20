using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Tells whether bytes are monotonous, as flat drawings and generated patterns are: nearly every one is the byte that last came
/// after the same 32. It gives up at the first surprise too many, so other input is passed after a small part of it.
/// </summary>
internal struct Monotony(int length)
{
    /// <summary>Less than this has too few bytes to lose.</summary>
    public const int LeastLength = 16 << 10;

    // Logs and generated source have a surprise in every two or three bytes, and a scanned page has one in six.
    private const int BytesPerSurprise = 16;
    private const int ContextLength = 32;
    private const int TableBits = 16;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly byte[] _successors = new byte[1 << TableBits];
    private int _surprisesLeft = length / BytesPerSurprise;

    public readonly bool Holds => _surprisesLeft >= 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<byte> bytes)
    {
        (ulong context, int left) = (0, _surprisesLeft);
        for (int i = 0; i < bytes.Length && left >= 0; i++)
        {
            ref byte successor = ref _successors[(context * Multiplier) >> (64 - TableBits)];
            (left, successor) = (left - (successor == bytes[i] ? 0 : 1), bytes[i]);
            context = (context << (64 / ContextLength)) + ((bytes[i] + 1ul) * Multiplier);
        }

        _surprisesLeft = left;
    }
}
