using System.Collections.ObjectModel;
using Smz.Models;

namespace Smz.Codec;

/// <summary>Adds up what the headers and plans of compressed data say.</summary>
internal sealed class Lister
{
    private const string Unpacked = "unpacked";

    private readonly List<SmzShare> _shares = [];
    private int _longestParcel;
    private long _length;
    private long _memory;

    public static SmzListing List(Stream source, bool skipChecks, CancellationToken cancellation)
    {
        FrameReader reader = new();
        HeaderWalker walker = new(source, source.CanSeek ? source.Position : 0, reader);
        Lister totals = new();
        (BlockHeader? first, uint? dictionaryId, PlanReader? plans, long blocks) = (null, null, null, 0);
        FrameItem found;
        while ((found = walker.Next(cancellation)) is FrameItem.Block or FrameItem.Chunk)
        {
            if (found == FrameItem.Block)
            {
                first ??= reader.Block.Header;
                dictionaryId ??= reader.Block.Header.DictionaryId;
                (plans, blocks) = (new(reader.Block, skipChecks), blocks + 1);
            }
            else
            {
                totals.Add(reader.Block.Header, reader.Chunk, plans!.Read(reader.Chunk, walker.ReadPlan()), plans);
            }
        }

        long compressedLength = found == FrameItem.TrailingData ? reader.RecordOffset : reader.Offset;
        return new()
        {
            CompressedLength = compressedLength,
            UncompressedLength = totals._length,
            Frames = reader.Frames,
            Blocks = blocks,
            Model = first!.Model,
            Level = first.Level,
            MemoryNeeded = totals._memory,
            DictionaryId = dictionaryId,
            HasTrailingData = found == FrameItem.TrailingData,
            Shares = totals.Shares(compressedLength),
        };
    }

    private static string NameOf(Recipe recipe) => recipe.Content?.ToString().ToLowerInvariant() ?? "general";

    private void Add(BlockHeader block, PlacedChunk chunk, Plan plan, PlanReader plans)
    {
        ChunkHeader header = chunk.Header;
        if (header.Parcel is { } parcel)
        {
            Add(Unpacked, parcel.ContentLength, parcel.PlainLength);
            _longestParcel = Math.Max(_longestParcel, Math.Max(parcel.ContentLength, parcel.PlainLength));
        }

        _length += chunk.After.Content - chunk.Place.Content;
        long shared = MemoryBudget.ForFrame(Math.Min(block.Reach, chunk.After.Plain), _longestParcel);
        _memory = Math.Max(_memory, block.MemoryNeeded + shared);
        int copied = header.Kind == ChunkKind.Copy ? header.Length : header.Length - plan.NovelLength;
        int stored = header.Kind == ChunkKind.Copy ? 0 : Plan.LengthOf(plan.Steps, source => source == Step.Stored);
        Add("copies", copied, copied > 0 ? header.PlanLength : 0);
        Add("stored", stored, stored);
        Array.ForEach(plan.Parts, part => Add(NameOf(plans.RecipeOf(part.Track)), part.Length, part.PayloadLength));
    }

    private void Add(string name, long length, long compressedLength)
    {
        int index = _shares.FindIndex(share => share.Name == name);
        if (index >= 0)
        {
            _shares[index] = new(name, _shares[index].Length + length, _shares[index].CompressedLength + compressedLength);
        }
        else if (length + compressedLength > 0)
        {
            _shares.Add(new(name, length, compressedLength));
        }
    }

    private ShareList Shares(long compressedLength)
    {
        _shares.ForEach(share => compressedLength -= share.Name == Unpacked ? 0 : share.CompressedLength);
        Add("headers", 0, compressedLength);
        _shares.Sort((one, other) => other.CompressedLength.CompareTo(one.CompressedLength));
        return new(_shares);
    }

    /// <summary>Equal to another with the same shares, so that listings are still equal by value.</summary>
    private sealed class ShareList(List<SmzShare> shares) : ReadOnlyCollection<SmzShare>(shares)
    {
        public override bool Equals(object? obj) => obj is ShareList other && this.SequenceEqual(other);

        public override int GetHashCode() => Count;
    }
}
