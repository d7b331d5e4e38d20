using System.Numerics;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>
/// Keeps like stretches together. Two versions of a file may be judged differently, but the model that has read one codes the
/// other in far fewer bytes than the best contexts could. So a stretch that shares many anchors with one kind joins it.
/// </summary>
internal static class Kinship
{
    private const int LeastSharedPercent = 15;
    private const int MostKinds = byte.MaxValue;
    private const int BytesPerEntry = 32;
    private const int MostEntries = 1 << 19;

    public static void Reunite(ReadOnlySpan<byte> novel, List<Stretch> stretches, CancellationToken cancellation)
    {
        List<Stretch> movable = stretches.FindAll(IsMovable);
        if (movable.TrueForAll(stretch => stretch.Kind == movable[0].Kind))
        {
            return;
        }

        // For each anchor, more bits of its hash, and in the low byte the number of the kind that it was last seen in.
        uint[] table = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(novel.Length / BytesPerEntry, 1, MostEntries))];
        List<Kind> kinds = [];
        List<ulong> hashes = [];
        for (int i = 0; i < stretches.Count && kinds.Count < MostKinds; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsMovable(stretches[i]))
            {
                HashAnchors(novel[stretches[i].Range], hashes);
                kinds.AddRange(kinds.Contains(stretches[i].Kind) ? [] : [stretches[i].Kind]);
                int kind = NearestKind(hashes, table, kinds.IndexOf(stretches[i].Kind));
                stretches[i] = stretches[i] with { Kind = kinds[kind] };
                hashes.ForEach(hash => table[(int)hash & (table.Length - 1)] = CheckOf(hash) | (uint)kind);
            }
        }
    }

    // Samples and machine code have filters, which must suit the very bytes.
    private static bool IsMovable(Stretch stretch) =>
        stretch.Kind is { Role: Role.Ordinary, Content: not (Content.Samples or Content.X86 or Content.Arm64) };

    private static uint CheckOf(ulong hash) => ((uint)(hash >> 32) | 0x100) & ~0xFFu;

    private static void HashAnchors(ReadOnlySpan<byte> bytes, List<ulong> hashes)
    {
        hashes.Clear();
        Span<Anchor> found = stackalloc Anchor[Anchors.MostInSlice];
        Anchors anchors = default;
        for (int start = 0; start < bytes.Length; start += Anchors.Slice)
        {
            foreach (Anchor anchor in found[..anchors.Find(bytes, start, found)])
            {
                hashes.Add(anchor.Hash);
            }
        }
    }

    private static int NearestKind(List<ulong> hashes, uint[] table, int own)
    {
        Span<int> shared = stackalloc int[MostKinds + 1];
        int nearest = own;
        foreach (ulong hash in hashes)
        {
            uint entry = table[(int)hash & (table.Length - 1)];
            if ((entry & ~0xFFu) == CheckOf(hash) && ++shared[(byte)entry] > shared[nearest])
            {
                nearest = (byte)entry;
            }
        }

        return (shared[nearest] - shared[own]) * 100L >= (long)LeastSharedPercent * hashes.Count ? nearest : own;
    }
}
