using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>A chunk, and where it lies in the compressed data and in the content.</summary>
internal sealed record Placed(ChunkHeader Header, BlockHeader Block, int BlockNumber, int Offset, int End, int ContentOffset)
{
    public required Plan Plan { get; init; }

    /// <summary>The steps, each with its track's recipe and its plain offset in the frame.</summary>
    public required (Step Step, Recipe? Recipe, long Plain)[] Steps { get; init; }
}

internal static class Inspect
{
    public static List<Placed> Chunks(byte[] packed)
    {
        FrameReader reader = new();
        HeaderWalker walker = new(new MemoryStream(packed), 0, reader);
        (List<Placed> chunks, PlanReader? plans) = ([], null);
        for (int block = -1, content = 0; walker.Next(default) is (FrameItem.Block or FrameItem.Chunk) and FrameItem found;)
        {
            if (found == FrameItem.Block)
            {
                (block, plans) = (block + 1, new(reader.Block));
                continue;
            }

            PlacedChunk chunk = reader.Chunk;
            (Plan plan, long plain) = (plans!.Read(chunk, walker.ReadPlan()), chunk.Place.Plain);
            chunks.Add(new(chunk.Header, reader.Block.Header, block, (int)chunk.Offset, (int)chunk.End, content)
            {
                Plan = plan,
                Steps = [.. plan.Steps.Select(step =>
                    (step, step.Source < 0 ? null : plans.RecipeOf(step.Source), (plain += step.Length) - step.Length))],
            });
            content += (int)(chunk.After.Content - chunk.Place.Content);
        }

        return chunks;
    }

    public static List<(Step Step, Recipe? Recipe, long Plain)> Steps(byte[] packed) =>
        [.. Chunks(packed).SelectMany(chunk => chunk.Steps)];

    public static List<Step> Copies(byte[] packed) =>
        [.. Steps(packed).Select(entry => entry.Step).Where(step => step.Source == Step.Copy)];

    public static (byte[] Written, IReadOnlyList<SmzLoss> Losses) Recover(Stream damaged, int threads = 1)
    {
        using MemoryStream written = new();
        IReadOnlyList<SmzLoss> losses = SmzCodec.Recover(damaged, written, new() { Threads = threads });
        return (written.ToArray(), losses);
    }

    /// <summary>Asserts that the content comes back, and returns its compressed form.</summary>
    public static byte[] RoundTrip(byte[] content, SmzCompressionOptions? options = null)
    {
        byte[] packed = SmzCodec.Compress(content, options);
        Assert.Equal(content, SmzCodec.Decompress(packed, new() { Dictionary = options?.Dictionary }));
        Assert.InRange(packed.Length, 1, SmzCodec.GetMaxCompressedLength(content.Length));
        return packed;
    }

    /// <summary>Asserts that decompression fails, and returns why and what it wrote first.</summary>
    public static (SmzError Error, byte[] Written) Failure(byte[] packed, SmzDecompressionOptions? options = null)
    {
        using MemoryStream written = new();
        InvalidDataException exception =
            Assert.Throws<InvalidDataException>(() => SmzCodec.Decompress(new MemoryStream(packed), written, options));
        return (SmzError.From(exception)!, written.ToArray());
    }
}
