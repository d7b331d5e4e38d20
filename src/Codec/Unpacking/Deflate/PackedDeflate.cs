namespace Smz.Codec;

/// <summary>A deflate stream in the input.</summary>
internal sealed class PackedDeflate(DeflatePacking packing, PackedStream? inside) : PackedStream
{
    private DeflateParser _bookmark;
    private DeflateParser _end;
    private int _goal;
    private int _parts;

    public override int Number => DeflatePacking.Id;

    public override int History => DeflateToken.MaxDistance;

    public override Sighting? Inside => inside is null ? null : new(0, inside);

    public override Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal)
    {
        BlockPart part = packing.Part;
        for ((_end, _goal, _parts) = (_bookmark, goal, 0); _end.TryRead(packed, ref goal, part); _parts++)
        {
            if (part.Codes is null)
            {
                plain.Add(packed[..(_end.Position / 8)][^part.PlainLength..]);
            }
            else
            {
                plain.Extend(part.PlainLength);
                part.Expand(plain.Span);
            }
        }

        return new((_end.Position + 7) / 8, _end.Stop!.Value, EndsInsideByte: _end.Position % 8 > 0);
    }

    public override int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation)
    {
        MatchProfile profile = packing.Chooser.Choose(packed, _bookmark, plain, history, packing.Part);
        notes.AddNumber(history);
        profile.Write(notes);

        PartCorrections corrections = packing.Corrections;
        corrections.Reset(profile, plain.Length, history);
        CorrectionCoder coder = new(notes);
        int lead = corrections.CodeFiller(ref coder, 3, _bookmark.Position);
        corrections.CodeFiller(ref coder, lead, new DeflateBitReader(packed, 0).Take(lead));
        (DeflateParser parser, int goal) = (_bookmark, _goal);
        for (int left = _parts - 1; left >= 0; left--)
        {
            cancellation.ThrowIfCancellationRequested();
            parser.TryRead(packed, ref goal, packing.Part);
            corrections.Code(ref coder, plain, packing.Part);
            corrections.CodeMore(ref coder, plain.Length, packing.Part, more: left > 0);
        }

        int tail = -parser.Position & 7;
        corrections.CodeFiller(ref coder, tail, new DeflateBitReader(packed, parser.Position).Take(tail));
        int length = coder.Finish();
        notes.InsertNumber(notes.Length - length, length);
        return GainOverDeflate(packed.Length, plain.Length - history) - length;
    }

    public override void MoveOn() => _bookmark = _end with { Position = _end.Position % 8, Stop = null };

    /// <summary>The more that deflate found in some bytes, the more the models find besides. In noise they find nothing.</summary>
    private static int GainOverDeflate(int packedLength, int plainLength) =>
        (int)(packedLength * Math.Clamp((0.97 - ((double)packedLength / Math.Max(1, plainLength))) / 3, 0, 0.2));
}
