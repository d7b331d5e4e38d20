using Smz.Models;

namespace Smz.Codec;

/// <summary>What one chunk holds.</summary>
/// <param name="Plan">Its plan.</param>
/// <param name="Length">The number of its plain bytes.</param>
/// <param name="Novel">Its novel bytes, among the block's.</param>
/// <param name="Parcel">The parcel that starts with it, if one does.</param>
internal sealed record ChunkDraft(Plan Plan, int Length, Range Novel, ParcelHeader? Parcel);

/// <summary>
/// Walks through a block's copies and sorted stretches together, and cuts them into chunks within the format's limits.
/// </summary>
internal sealed class ChunkCutter(BlockDraft draft, TrackChooser chooser)
{
    private readonly Queue<Stretch> _stretches = new();
    private readonly List<Step> _steps = [];
    private readonly List<Opening> _openings = [];
    private readonly Opening?[] _open = new Opening[Plan.MaxTracks];

    // For each track, the bytes that it has read or skipped.
    private readonly long[] _positions = new long[Plan.MaxTracks];
    private long _filler;
    private long _plain = draft.Start.Plain;
    private int _novel;
    private int _copy;
    private int _parcel;

    public void Add(List<Stretch> stretches) => stretches.ForEach(_stretches.Enqueue);

    /// <summary>The next chunk, which ends at the plain offset <paramref name="end"/> or before.</summary>
    public ChunkDraft Next(BlockHeader header, long end)
    {
        (long plainStart, int novelStart, uint copyCheck) = (_plain, _novel, 0);
        _parcel += _parcel < draft.Parcels.Count && draft.Parcels[_parcel].End == _plain ? 1 : 0;
        PlacedParcel? parcel = _parcel < draft.Parcels.Count ? draft.Parcels[_parcel] : null;
        end = Math.Min(parcel is null ? end : parcel.Start > _plain ? parcel.Start : parcel.End, end);
        end = Math.Min(end, _plain + Math.Min(header.Capacity, ChunkHeader.MaxPlain));
        _steps.Clear();
        _openings.Clear();
        for (bool fits = true; fits && _plain < end && _steps.Count < Plan.MaxSteps;)
        {
            Copy? copy = _copy < draft.Copies.Count ? draft.Copies[_copy] : null;
            if (copy?.Start != _plain)
            {
                long room = Math.Min(end - _plain, novelStart + ChunkHeader.MaxNovel - _novel);
                fits = AddPiece(header, (int)room, (copy?.Novel ?? draft.NovelLength) - _novel);
            }
            else if (fits = copy.Value.End <= end)
            {
                _steps.Add(new(Step.Copy, copy.Value.Length, copy.Value.Distance));
                (copyCheck, _plain) = (Checks.AddCopy(copyCheck, copy.Value.Hash), copy.Value.End);
                _copy++;
            }
        }

        Step[] steps = [.. _steps];
        Plan plan = new([.. _openings], steps, Plan.PartsOf(steps), copyCheck);
        return new(plan, (int)(_plain - plainStart), novelStart.._novel, parcel?.Start == plainStart ? parcel.Header : null);
    }

    /// <summary>
    /// Adds what it can of the next stretch, up to the next copy. Returns whether the chunk may have room for more.
    /// </summary>
    private bool AddPiece(BlockHeader header, int room, int untilCopy)
    {
        Stretch stretch = _stretches.Peek();
        int wanted = Math.Min(stretch.End - _novel, untilCopy);
        Opening? track = chooser.TrackFor(stretch.Kind);
        Recipe? recipe = track?.Track == 0 ? header.Recipe : track?.Recipe;
        int length = wanted <= room ? wanted : WholeUnits(room, recipe, stretch);
        bool opens = track is { Track: > 0 } && !ReferenceEquals(_open[track.Track], track);
        if (length == 0 || (opens && _steps.Exists(step => step.Source == track!.Track)))
        {
            return false;
        }

        if (opens)
        {
            _openings.Add(_open[track!.Track] = track);
            _positions[track.Track] = 0;
        }

        AddStep(track is null ? new(Step.Stored, length) : new(track.Track, length, Skip(track.Track, recipe!, stretch, length)));
        (_plain, _novel) = (_plain + length, _novel + length);
        if (_novel == stretch.End)
        {
            _stretches.Dequeue();
        }

        return length == wanted;
    }

    /// <summary>A filter sees one piece at a time, so a chunk should not end inside a sample or an instruction.</summary>
    private int WholeUnits(int room, Recipe? recipe, Stretch stretch)
    {
        int unit = recipe?.Layout?.Width ?? (recipe?.Content == Models.Recipes.Content.Arm64 ? sizeof(uint) : 1);
        int whole = room - (unit == 1 ? 0 : (int)(Phase(_plain + room - stretch.Origin, recipe!.Period) % unit));
        return whole > 0 ? whole : _steps.Count == 0 ? room : 0;
    }

    private long Skip(int track, Recipe recipe, Stretch stretch, int length)
    {
        long skip = Phase(_plain - stretch.Origin - _positions[track], Track.CycleOf(recipe));
        skip = _filler + (skip % recipe.Period) <= _plain + length - draft.Start.Plain ? skip : 0;
        _filler += skip % recipe.Period;
        _positions[track] += skip + length;
        return skip;
    }

    private static long Phase(long offset, int cycle) => ((offset % cycle) + cycle) % cycle;

    private void AddStep(Step step)
    {
        if (_steps is [.., Step last] && last.Source == step.Source && step.Argument == 0)
        {
            _steps[^1] = last with { Length = last.Length + step.Length };
        }
        else
        {
            _steps.Add(step);
        }
    }
}
