namespace Smz.Codec;

/// <summary>
/// Tells whether bytes are monotonous, as flat drawings and generated patterns are: nearly every one is the byte that last came
/// after the same 32. It gives up at the first surprise too many, so other input is passed after a small part of it.
/// </summary>
internal static class Monotony
{
    // Less than this has too few bytes to lose.
    private const int LeastLength = 16 << 10;

    // Logs and generated source have a surprise in every two or three bytes, and a scanned page has one in six.
    private const int BytesPerSurprise = 16;
    private const int ContextLength = 32;
    private const int TableBits = 16;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>Whether the stretches of one kind are monotonous, taken together.</summary>
    public static bool Holds(ReadOnlySpan<byte> novel, List<Stretch> stretches, Kind kind)
    {
        int length = 0;
        stretches.ForEach(stretch => length += stretch.Kind == kind ? stretch.Length : 0);
        if (length < LeastLength)
        {
            return false;
        }

        byte[] successors = new byte[1 << TableBits];
        int surprisesLeft = length / BytesPerSurprise;
        foreach (Stretch stretch in stretches)
        {
            surprisesLeft = stretch.Kind == kind ? Read(novel[stretch.Range], successors, surprisesLeft) : surprisesLeft;
        }

        return surprisesLeft >= 0;
    }

    private static int Read(ReadOnlySpan<byte> bytes, byte[] successors, int surprisesLeft)
    {
        ulong context = 0;
        for (int i = 0; i < bytes.Length && surprisesLeft >= 0; i++)
        {
            ref byte successor = ref successors[(context * Multiplier) >> (64 - TableBits)];
            (surprisesLeft, successor) = (surprisesLeft - (successor == bytes[i] ? 0 : 1), bytes[i]);
            context = (context << (64 / ContextLength)) + ((bytes[i] + 1ul) * Multiplier);
        }

        return surprisesLeft;
    }
}
