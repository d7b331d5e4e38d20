using Smz.Models;

namespace Smz.Codec;

/// <summary>A deflate stream in the input.</summary>
/// <param name="packing">Lends its tables.</param>
/// <param name="trailerLength">The length of the trailer that is expected after it.</param>
/// <param name="inside">The stream that its plain bytes are known to be.</param>
/// <param name="layout">Their layout, if they are known to be samples.</param>
internal sealed class PackedDeflate(DeflatePacking packing, int trailerLength, PackedStream? inside, SampleLayout? layout)
    : PackedStream
{
    /// <summary>A byte among zeros costs up to this many times what it does in its place.</summary>
    private const int ScatteredByteCost = 3;

    /// <summary>A shorter piece is believed only if its wrapper's check holds.</summary>
    private const int MinUnchecked = 512;

    private DeflateParser _bookmark;
    private DeflateParser _end;
    private int _goal;
    private int _parts;
    private int _trailerLength;

    public override int Number => DeflatePacking.Id;

    public override int History => DeflateToken.MaxDistance;

    public override Sighting? Inside => inside is null ? null : new(0, inside);

    public override bool MayHoldStreams => layout is null;

    public override SampleLayout? Layout => layout;

    public override Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal)
    {
        (BlockPart part, bool isFirst) = (packing.Part, plain.Length == 0);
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

        (int length, ReadingStop stop) = ((_end.Position + 7) / 8, _end.Stop!.Value);
        bool hasTrailer =
            isFirst && stop == ReadingStop.Ended && DeflateTrailer.IsAt(packed[length..], plain.Span, trailerLength);
        _trailerLength = hasTrailer ? trailerLength : 0;
        return new(length + _trailerLength, stop, EndsInsideByte: stop != ReadingStop.Ended && _end.Position % 8 > 0);
    }

    /// <summary>Matches are rare in what was packed already, so that little of such a history is ever used.</summary>
    public override int ThinHistory(ReadOnlySpan<byte> packed, Span<byte> history, int length)
    {
        bool[] isUsed = new bool[history.Length + DeflateToken.MaxMatch];
        (DeflateParser parser, int goal, int at) = (_bookmark, Math.Min(_goal, History), history.Length);
        while (parser.TryRead(packed, ref goal, packing.Part))
        {
            at += packing.Part.Codes is null ? packing.Part.PlainLength : 0;
            foreach (DeflateToken token in packing.Part.Tokens)
            {
                if (!token.IsLiteral && at - token.Value < length)
                {
                    isUsed.AsSpan(at - token.Value, token.Size).Fill(true);
                }

                at += token.Size;
            }
        }

        int worth = Math.Min(length, ScatteredByteCost * isUsed.AsSpan(0, length).Count(true));
        for (int i = 0; i < length && worth < length; i++)
        {
            history[i] = isUsed[i] ? history[i] : (byte)0;
        }

        return worth;
    }

    public override int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation)
    {
        MatchProfile profile = packing.Chooser.Choose(packed, _bookmark, plain, history, packing.Part);
        notes.AddNumber(history);
        notes.AddNumber(_trailerLength / 4);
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
        packing.Chooser.Review(corrections.Misses);

        // Noise after a false start decodes to long matches, which are no sign of anything to gain.
        bool isDoubtful = _trailerLength != trailerLength && packed.Length < MinUnchecked;
        return (isDoubtful ? 0 : GainOverDeflate(packed.Length, plain.Length - history)) + _trailerLength - length;
    }

    public override void MoveOn() => _bookmark = _end with { Position = _end.Position % 8, Stop = null };

    /// <summary>
    /// The more that deflate found in some bytes, the more the models find besides. In noise they find nothing.
    /// </summary>
    private static int GainOverDeflate(int packedLength, int plainLength) =>
        (int)(packedLength * Math.Clamp((0.97 - ((double)packedLength / Math.Max(1, plainLength))) / 3, 0, 0.3));
}
