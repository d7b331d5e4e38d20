using K4os.Hash.xxHash;
using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>
/// Writes frames that no encoder would, with checks that pass, so that only the fault in question can be found.
/// </summary>
internal static class Craft
{
    public static BlockHeader Header { get; } =
        new(ModelKind.Mixed, 6, Make.RecipeNumbered(0), MemoryCode.Smallest, SizeCode.Smallest, null);

    public static byte[] Spelling(ChunkHeader chunk)
    {
        FieldWriter fields = new(new byte[ChunkHeader.MaxLength]);
        chunk.Write(ref fields);
        return fields.Written.ToArray();
    }

    /// <summary>A frame of one planned chunk, whose novel bytes are zeros and are learned or stored.</summary>
    public static byte[] Frame(
        Step[] steps, Opening[]? openings = null, BlockHeader? header = null, Func<ChunkHeader, ChunkHeader>? adjust = null)
    {
        header ??= Header;
        Plan plan = new(openings ?? [], steps, Plan.PartsOf(steps));
        byte[] novel = new byte[plan.NovelLength];
        ChunkHeader chunk = new(ChunkKind.Planned, steps.Sum(step => step.Length), novel.Length, EndsFrame: true);
        uint seed = Checks.Seed(Checks.OfHeader(header), default);
        (chunk, byte[] spelled) = new PlanWriter().Write(plan, adjust?.Invoke(chunk) ?? chunk, seed);
        byte[] payload = [.. spelled, .. novel];
        chunk = chunk with { Check = Checks.Hash(seed, chunk, payload, chunk.Kind == ChunkKind.Stored ? [] : novel) };
        return Join(header, chunk, payload);
    }

    /// <summary>A frame of one stored chunk, which is a parcel for this content.</summary>
    public static byte[] Parcel(byte[] plain, byte[] content)
    {
        ChunkHeader chunk = new(ChunkKind.Stored, plain.Length, 0, EndsFrame: true)
        {
            Parcel = new(content.Length, plain.Length, XXH32.DigestOf(content)),
        };
        chunk = chunk with { Check = Checks.Hash(Checks.Seed(Checks.OfHeader(Header), default), chunk, plain, []) };
        return Join(Header, chunk, plain);
    }

    /// <summary>A frame whose plan opens a track with a recipe number of 16,383.</summary>
    public static byte[] UnknownOpening()
    {
        byte[] plan = [1, 1, MemoryCode.Least, 0xFF, 0x7F];
        ChunkHeader chunk = new(ChunkKind.Planned, 1, 0, EndsFrame: true) { PlanLength = plan.Length + sizeof(uint) };
        uint seed = Checks.Seed(Checks.OfHeader(Header), default);
        plan = [.. plan, .. BitConverter.GetBytes(Checks.Hash(seed, chunk, plan, []))];
        return Join(Header, chunk with { Check = Checks.Hash(seed, chunk, plan, []) }, plan);
    }

    private static byte[] Join(BlockHeader header, ChunkHeader chunk, byte[] payload)
    {
        FieldWriter fields = new(new byte[BlockHeader.MaxLength]);
        header.Write(ref fields);
        return [.. Signature.Bytes, .. fields.Written, .. Spelling(chunk), .. payload];
    }
}
