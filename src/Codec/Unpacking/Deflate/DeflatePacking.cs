namespace Smz.Codec;

/// <summary>
/// Deflate (RFC 1951). A unit is a token, a block's header or a stored byte. A piece's note holds a profile of the encoder, and
/// corrections wherever the piece differs from what that profile predicts, so any valid stream can be rebuilt.
/// </summary>
internal sealed class DeflatePacking : Packing
{
    public const int Id = 1;

    /// <summary>An upper bound on its tables.</summary>
    public const int Memory = 3 << 20;

    public override int Number => Id;

    public BlockPart Part => field ??= new();

    public PartCorrections Corrections => field ??= new(Predictor);

    public ProfileChooser Chooser => field ??= new(Predictor);

    private TokenPredictor Predictor => field ??= new();

    public override Sighting? Find(ReadOnlySpan<byte> bytes, int from)
    {
        if (DeflateWrappers.Find(bytes, from) is not { } wrapper)
        {
            return null;
        }

        PdfImage? image = PdfImage.After(bytes[..wrapper.Start]);
        PngRowStream? rows = image is { IsFiltered: true } ? new(image.Shape, int.MaxValue) : null;
        return new(wrapper.End, new PackedDeflate(this, wrapper.TrailerLength, rows, rows is null ? image?.Shape.Layout : null));
    }

    public override int? Repack(ref NoteReader note, ReadOnlySpan<byte> plain, Span<byte> packed, CancellationToken cancellation)
    {
        int history = note.Number(Math.Min(plain.Length, DeflateToken.MaxDistance));
        int trailerLength = note.Number(DeflateTrailer.GzipLength / 4) * 4;
        Corrections.Reset(MatchProfile.Read(ref note), plain.Length, history);
        CorrectionCoder coder = new(note.Bytes(note.Number()));
        DeflateBitWriter writer = new(packed);
        int lead = Corrections.CodeFiller(ref coder, 3, 0);
        writer.Put(Corrections.CodeFiller(ref coder, lead, 0), lead);
        do
        {
            cancellation.ThrowIfCancellationRequested();
            int start = Corrections.Position;
            if (!note.IsSound || !Corrections.Code(ref coder, plain, Part)
                || !Part.Write(ref writer, plain[start..Corrections.Position]) || writer.IsPastEnd)
            {
                return null;
            }
        }
        while (Corrections.CodeMore(ref coder, plain.Length, Part, false));

        writer.Put(Corrections.CodeFiller(ref coder, writer.BitsToByte, 0), writer.BitsToByte);
        if (writer.Length + trailerLength > packed.Length)
        {
            return null;
        }

        DeflateTrailer.Write(plain, packed.Slice(writer.Length, trailerLength));
        return writer.Length + trailerLength;
    }
}
