namespace Smz.Codec;

/// <summary>
/// Parts unlike binary data that lie side by side with no header between them, such as a table and a picture. A seam is where the
/// bytes just before a place are spread most differently from those just after it.
/// </summary>
internal static class SeamFinder
{
    private const int Granule = ChangeFinder.Granule;

    // The granules that are compared on each side. No part is shorter.
    private const int Side = 16;

    // The share of the bytes that would have to change for the two sides to look alike.
    private const int LeastChangePercent = 45;

    /// <summary>Adds the stretch's parts to a list.</summary>
    public static void Part(ReadOnlySpan<byte> novel, Stretch stretch, List<Stretch> parts)
    {
        int[] changes = Changes(novel[stretch.Range]);
        int start = stretch.Start;
        for (int at = Side; at < changes.Length; at++)
        {
            ReadOnlySpan<int> near = changes.AsSpan((at - Side)..Math.Min(changes.Length, at + Side));
            if (changes[at] >= LeastChangePercent && !near.ContainsAnyInRange(changes[at] + 1, int.MaxValue))
            {
                parts.Add(stretch with { Start = start, Length = stretch.Start + (at * Granule) - start });
                (start, stretch, at) = (parts[^1].End, stretch with { StartsFile = false }, at + Side - 1);
            }
        }

        parts.Add(stretch with { Start = start, Length = stretch.End - start });
    }

    /// <summary>For the start of each granule that has a whole side after it, the change in percent.</summary>
    private static int[] Changes(ReadOnlySpan<byte> bytes)
    {
        int granules = bytes.Length / Granule;
        int[] changes = new int[granules < 2 * Side ? 0 : granules - Side + 1];
        Span<int> difference = stackalloc int[256];
        for (int at = 1 - Side; at < changes.Length && changes.Length > 0; at++)
        {
            // One granule enters the later side, one passes from it to the earlier side, and one leaves that.
            Count(bytes, at + Side - 1, 1, difference);
            Count(bytes, at - 1, -2, difference);
            Count(bytes, at - Side - 1, 1, difference);
            if (at >= Side)
            {
                int moved = 0;
                foreach (int count in difference)
                {
                    moved += Math.Max(0, count);
                }

                changes[at] = moved * 100 / (Side * Granule);
            }
        }

        return changes;
    }

    private static void Count(ReadOnlySpan<byte> bytes, int granule, int weight, Span<int> counts)
    {
        foreach (byte value in granule < 0 ? [] : bytes.Slice(granule * Granule, Granule))
        {
            counts[value] += weight;
        }
    }
}
