namespace Smz.Codec;

/// <summary>The unpacked parcel that is being put together, and the allowance of work that every layer draws on.</summary>
internal sealed class ParcelDraft(int maxParcel)
{
    /// <summary>How many parcels' worth of plain bytes may be read ahead of what the input has earned.</summary>
    private const int ParcelsOfCredit = 8;

    private long _credit = (long)ParcelsOfCredit * maxParcel;

    /// <summary>The bytes that no stream packs, in order: the gaps between pieces, and the innermost plain bytes.</summary>
    public GrowingBuffer Data { get; } = new(maxParcel);

    public GrowingBuffer Notes { get; } = new(maxParcel);

    public List<Landmark> Landmarks { get; } = [];

    /// <summary>The plain bytes of the pieces that hold other pieces.</summary>
    public long Intermediate { get; set; }

    public int MaxLength => maxParcel;

    public int Length => Data.Length + Notes.Length + Repacker.FooterLength;

    /// <summary>How much more may be planned. The rest is for what is known only afterwards: notes, and a last unit.</summary>
    public int Room => maxParcel - (maxParcel / 8) - Length;

    /// <summary>False after bombs, when nothing more is read until enough input has passed.</summary>
    public bool HasCredit => _credit > 0;

    public Mark Here => new(Data.Length, Notes.Length, Landmarks.Count, Intermediate);

    public void Earn(int inputLength) =>
        _credit = Math.Min(_credit + ((long)inputLength * Repacker.MaxExpansion), (long)ParcelsOfCredit * maxParcel);

    public void Spend(int plainLength) => _credit -= plainLength;

    public void GoBackTo(Mark mark)
    {
        Intermediate = mark.Intermediate;
        Data.Truncate(mark.Data);
        Notes.Truncate(mark.Notes);
        Landmarks.RemoveRange(mark.Landmarks, Landmarks.Count - mark.Landmarks);
    }

    /// <summary>Puts the notes and the footer after the data, and returns the whole.</summary>
    public ReadOnlyMemory<byte> Seal(int pieces)
    {
        Notes.InsertNumber(0, pieces);
        Landmarks.Add(new(Data.Length, Notes.Length + Repacker.FooterLength, LandmarkKind.Bookkeeping));
        Data.Add(Notes.Span);
        Data.Add([(byte)Notes.Length, (byte)(Notes.Length >> 8), (byte)(Notes.Length >> 16)]);
        return Data.Memory;
    }

    internal readonly record struct Mark(int Data, int Notes, int Landmarks, long Intermediate);
}
