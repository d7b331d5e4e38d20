using Smz.Models;

namespace Smz.Codec;

/// <summary>What one byte cost.</summary>
/// <param name="Bits">
/// Its share of the range coder's output; 8 if it was stored; or its share of the plan, if it was copied.
/// </param>
/// <param name="ContextLength">The longest context that its model had seen before, or 0 if no model coded it.</param>
/// <param name="Recipe">That model's recipe, or null.</param>
/// <param name="IsCopied">Whether it is part of a copy.</param>
internal readonly record struct ByteCost(float Bits, int ContextLength, Recipe? Recipe, bool IsCopied);

/// <summary>What the compressor really does with each byte: found by compressing, and watching the decoder.</summary>
/// <param name="Costs">One for each byte of the content.</param>
/// <param name="CompressedLength">
/// The length of the file. Beside the costs it holds headers, checks and the coder's last bytes.
/// </param>
internal sealed record Explanation(ByteCost[] Costs, int CompressedLength)
{
    /// <summary>Nothing is unpacked, whatever the options, since a byte of a packed stream has no cost of its own.</summary>
    public static Explanation Of(
        ReadOnlySpan<byte> content, SmzCompressionOptions options, CancellationToken cancellation = default)
    {
        using MemoryStream packed = new();
        SmzCodec.Compress(new MemoryStream(content.ToArray()), packed, options with { Unpack = false }, null, cancellation);
        ByteCost[] costs = new ByteCost[content.Length];
        Array.Fill(costs, new(Bits: 8, 0, null, IsCopied: false));
        MarkCopies(packed, costs, cancellation);
        packed.Position = 0;
        SmzDecompressionOptions watched = new()
        {
            Dictionary = options.Dictionary,
            Observer = (offset, bits, contextLength, recipe) => costs[offset] = new((float)bits, contextLength, recipe, false),
        };
        SmzCodec.Decompress(packed, Stream.Null, watched, null, cancellation);
        return new(costs, (int)packed.Length);
    }

    private static void MarkCopies(Stream packed, ByteCost[] costs, CancellationToken cancellation)
    {
        FrameReader reader = new();
        HeaderWalker walker = new(packed, 0, reader);
        for (PlanReader? plans = null; walker.Next(cancellation) is not FrameItem.Nothing and FrameItem found;)
        {
            if (found == FrameItem.Block)
            {
                plans = new(reader.Block);
                continue;
            }

            (ChunkHeader chunk, Plan plan) = (reader.Chunk.Header, plans!.Read(reader.Chunk, walker.ReadPlan()));
            foreach (TrackPiece copy in plan.PiecesOf(Step.Copy, reader.Chunk.Place.Plain))
            {
                float bits = 8f * chunk.PlanLength / (chunk.Length - plan.NovelLength);
                costs.AsSpan((int)copy.Plain, copy.Length).Fill(new(bits, 0, null, IsCopied: true));
            }
        }
    }
}
