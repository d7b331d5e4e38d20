using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>Plain bytes whose kind a header has given. An empty ordinary one marks the start of a file.</summary>
internal sealed record Section(long Start, long End, Kind Kind);

/// <summary>
/// Reads what the input says of itself: where the files of an archive start, and how their samples are laid out. It sees the
/// blocks in order, since a picture or a sound may go on through several.
/// </summary>
internal sealed class Outliner
{
    private static readonly Kind TarHeaders = new(Role.TarHeader, Content.Fields);

    // Files, by their plain offsets, that have yet to be looked at, and sections that have yet to be given to a block.
    private readonly List<Section> _files = [new(0, long.MaxValue, default)];
    private readonly List<Section> _found = [];
    private BlockDraft? _draft;
    private int _novel;
    private Section? _unfinished;

    /// <summary>Takes in what unpacking knows of the parcel at this plain offset.</summary>
    public void Add(IReadOnlyList<Landmark> landmarks, long parcel)
    {
        foreach (Landmark mark in landmarks)
        {
            Kind kind = mark.Kind == LandmarkKind.Samples ? KindOf(mark.Layout)
                : mark.Kind == LandmarkKind.Bookkeeping ? new(Role.Bookkeeping) : default;
            long start = parcel + mark.Offset;
            (mark.Kind == LandmarkKind.File ? _files : _found).Add(new(start, start + mark.Length, kind));
        }
    }

    /// <summary>Adds the sections of the bytes that the draft has gained since the last call.</summary>
    public void Outline(BlockDraft draft)
    {
        if (draft != _draft)
        {
            (_draft, _novel) = (draft, 0);
            draft.Sections.AddRange(_unfinished is null ? [] : [_unfinished]);
        }

        FindTarHeaders(draft);
        foreach (Section file in _files)
        {
            _found.Add(new(file.Start, file.Start, default));
            ReadOnlySpan<byte> head = file.Start < draft.End && draft.HoldsAsNovel(file.Start)
                ? draft.RunFrom(draft.NovelBefore(file.Start))
                : [];
            if (SampleHeaders.Read(head) is { } region && region.Offset < file.End - file.Start)
            {
                long start = file.Start + region.Offset;
                _found.Add(new(start, start + Math.Min(region.Length, file.End - start), KindOf(region.Layout)));
            }
        }

        _found.Sort((one, other) => one.Start != other.Start ? one.Start.CompareTo(other.Start) : one.End.CompareTo(other.End));
        draft.Sections.AddRange(_found);
        _unfinished = draft.Sections is [.., Section last] && last.End > draft.End ? last : null;
        _found.Clear();
        _files.Clear();
        _novel = draft.NovelLength;
    }

    private static Kind KindOf(SampleLayout layout) => new(Role.Samples, Content.Samples, layout.Pack());

    private void FindTarHeaders(BlockDraft draft)
    {
        ReadOnlySpan<byte> novel = draft.Novel;
        int from = _novel;
        while (TarHeader.Find(novel[from..], out long size) is >= 0 and int skip)
        {
            // The zeros that pad the file before belong with the header.
            int padding = Math.Min(skip - novel.Slice(from, skip).TrimEnd((byte)0).Length, TarHeader.Length - 1);
            long end = draft.PlainOf(from + skip) + TarHeader.Length;
            _found.Add(new(draft.PlainOf(from + skip - padding), end, TarHeaders));
            _files.Add(new(end, end + size, default));
            from += skip + TarHeader.Length;
        }
    }
}
