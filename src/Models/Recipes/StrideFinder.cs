using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Smz.Models.Recipes;

/// <summary>Finds the length of the records in binary data, as the distance at which bytes most often repeat.</summary>
internal static class StrideFinder
{
    private const int LongestStride = 4096;
    private const int WindowLength = 1024;
    private const int MostWindows = 48;
    private const int LeastRecords = 32;

    /// <summary>
    /// Of the bytes that differ from the one before, a stride must explain this share more than the average distance
    /// does.
    /// </summary>
    private const int LeastLeadPercent = 10;

    /// <summary>
    /// Less is asked of a long stride: it is rarely an accident, and the rows of a photograph seldom repeat exactly.
    /// </summary>
    private const int LeastLeadPercentOfRow = 4;
    private const int ShortestRow = 128;

    /// <summary>
    /// Multiples of a stride score about as well as it does, so the shortest within this share of the best is taken.
    /// </summary>
    private const int NearlyBestPercent = 85;

    /// <summary>The stride, or 0 if there is none.</summary>
    public static int Find(ReadOnlySpan<byte> block)
    {
        int longest = Math.Min(block.Length / LeastRecords, LongestStride);
        int windows = Math.Min((block.Length - longest) / WindowLength, MostWindows);
        int[] repeats = new int[longest + 1];
        for (int window = 0; window < windows; window++)
        {
            int start = longest + Survey.WindowStart(window, windows, block.Length - longest);
            for (int distance = 0; distance <= longest; distance++)
            {
                repeats[distance] += CountRepeats(block, start, distance);
            }
        }

        (int best, long sum) = (0, 0);
        foreach (int count in repeats.AsSpan(1))
        {
            (best, sum) = (Math.Max(best, count), sum + count);
        }

        if (best == 0)
        {
            return 0;
        }

        // At distance 0 every byte that is counted at all repeats.
        long leadPercent = (best - (sum / longest)) * 100 / repeats[0];
        int stride = Array.FindIndex(repeats, 1, count => count * 100 >= best * NearlyBestPercent);
        return leadPercent >= (stride < ShortestRow ? LeastLeadPercent : LeastLeadPercentOfRow) ? stride : 0;
    }

    /// <summary>
    /// The bytes of a window that equal the one this far back. Runs are left out, as they repeat at every distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountRepeats(ReadOnlySpan<byte> block, int start, int distance)
    {
        int repeats = 0;
        for (int i = start; i < start + WindowLength; i += Vector256<byte>.Count)
        {
            Vector256<byte> bytes = Vector256.Create(block[i..]);
            Vector256<byte> same = Vector256.Equals(bytes, Vector256.Create(block[(i - distance)..]));
            Vector256<byte> inRun = Vector256.Equals(bytes, Vector256.Create(block[(i - 1)..]));
            repeats += (int)uint.PopCount(Vector256.AndNot(same, inRun).ExtractMostSignificantBits());
        }

        return repeats;
    }
}
