using System.Buffers.Binary;
using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// Reads the plans of one block, in order. Every length, distance and count in a plan that it returns is safe to use.
/// </summary>
internal sealed class PlanReader(BlockStart block, bool skipChecks = false)
{
    private readonly Opening?[] _tracks = FirstTracks(block.Header);
    private StepModel? _steps;
    private int _track;
    private long _novel;
    private long _filler;

    public Recipe RecipeOf(int track) => _tracks[track]!.Recipe;

    /// <param name="chunk">The block's next chunk.</param>
    /// <param name="payload">Its payload, or at least the plan in it.</param>
    public Plan Read(PlacedChunk chunk, ReadOnlySpan<byte> payload)
    {
        ChunkHeader header = chunk.Header;
        Plan? plan = header.Kind switch
        {
            ChunkKind.Planned => Parse(chunk, Verified(chunk, payload[..header.PlanLength])),
            ChunkKind.Stored or ChunkKind.Copy => Plan.Simple(Step.Stored, header),
            _ => Plan.Simple(_track, header),
        };
        return plan is not null && (_novel += plan.NovelLength) <= block.Header.Capacity
            ? plan
            : throw Errors.Invalid("chunk plan", chunk.Offset);
    }

    private static Opening?[] FirstTracks(BlockHeader header)
    {
        Opening?[] tracks = new Opening[Plan.MaxTracks];
        tracks[0] = new(0, header.Recipe, header.ModelMemory);
        return tracks;
    }

    private ReadOnlySpan<byte> Verified(PlacedChunk chunk, ReadOnlySpan<byte> plan)
    {
        ReadOnlySpan<byte> fields = plan[..^sizeof(uint)];
        uint check = Checks.Hash(Checks.Seed(chunk.Previous, chunk.Place), chunk.Header, fields, []);
        return skipChecks || check == BinaryPrimitives.ReadUInt32LittleEndian(plan[fields.Length..])
            ? fields
            : throw Errors.CheckFailed(chunk.Offset, chunk.End, orWrongDictionary: false);
    }

    private Plan? Parse(PlacedChunk chunk, ReadOnlySpan<byte> bytes)
    {
        FieldReader fields = new(bytes);
        Opening[] openings = ReadOpenings(ref fields, chunk.Offset);
        if (ReadSteps(fields.Bytes(fields.Number()), chunk) is not { } steps)
        {
            return null;
        }

        Plan plan = new(openings, steps, Plan.PartsOf(steps));
        int payload = Plan.LengthOf(steps, source => source == Step.Stored);
        foreach (ref Part part in plan.Parts.AsSpan())
        {
            part = part with { PayloadLength = fields.Number(part.Length) };
            payload += part.PayloadLength;
        }

        plan = plan with { CopyCheck = plan.HasCopies ? fields.FourBytes() : 0 };
        fields.Require(fields.Rest.IsEmpty && payload == chunk.Header.Argument && plan.NovelLength <= ChunkHeader.MaxNovel);
        return fields.Outcome == ParseOutcome.Valid ? plan : null;
    }

    private Opening[] ReadOpenings(ref FieldReader fields, long offset)
    {
        List<Opening> openings = [];
        for (int count = fields.Number(Plan.MaxTracks); count > 0; count--)
        {
            (int track, int memory, int id) =
                (fields.Number(Plan.MaxTracks - 1), fields.Number(MemoryCode.Most), fields.Number());
            Recipe? recipe = id < Recipe.Count
                ? Recipe.WithParameter(id, Recipe.TakesParameter(id) ? fields.LongNumber() : 0)
                : throw Errors.Newer($"recipe {id}", offset, orDamaged: false);
            fields.Require(track > 0 && memory >= MemoryCode.Least && recipe is not null);
            if (fields.Outcome == ParseOutcome.Valid)
            {
                openings.Add(_tracks[track] = new(track, recipe!, MemoryCode.ToSize(memory)));
            }
        }

        long others = -block.Header.ModelMemory;
        Array.ForEach(_tracks, opening => others += opening?.Memory ?? 0);
        fields.Require(others <= block.Header.OtherMemory);
        return [.. openings];
    }

    private Step[]? ReadSteps(ReadOnlySpan<byte> code, PlacedChunk chunk)
    {
        _steps ??= new();
        RangeDecoder decoder = new(code);
        List<Step> steps = [];
        for (long plain = chunk.Place.Plain, end = plain + chunk.Header.Length; plain < end; plain += steps[^1].Length)
        {
            if (_steps.Code(ref decoder, default) is not { } step
                || step.Length > end - plain || steps.Count == Plan.MaxSteps || !Follows(step, plain))
            {
                return null;
            }

            steps.Add(step);
        }

        return [.. steps];
    }

    private bool Follows(Step step, long plain)
    {
        long inBlock = plain - block.Place.Plain;
        if (step.Source < 0)
        {
            long farthest = Math.Max(Math.Min(block.Header.Window, plain), Math.Min(block.Header.Capacity, inBlock));
            return step.Source == Step.Stored || (step.Argument > 0 && step.Argument <= farthest);
        }

        // Filler is work that gives no output, so there may be no more of it than of plain bytes.
        _track = step.Source;
        return _tracks[_track] is { Recipe: { } recipe } && step.Argument < Track.CycleOf(recipe)
            && (_filler += step.Argument % recipe.Period) <= inBlock + step.Length;
    }
}
