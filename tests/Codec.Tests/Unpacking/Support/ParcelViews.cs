namespace Smz.Codec.Tests;

/// <summary>What a list of parcels shows to the later stages.</summary>
internal static class ParcelViews
{
    public static List<byte[]> Marked(this IEnumerable<Parcel> parcels, LandmarkKind kind) =>
    [
        .. from parcel in parcels
           from landmark in parcel.Landmarks
           where landmark.Kind == kind
           select parcel.Bytes.Slice(landmark.Offset, landmark.Length).ToArray(),
    ];

    public static int RawLength(this IEnumerable<Parcel> parcels) =>
        parcels.Sum(parcel => parcel.IsUnpacked ? 0 : parcel.OriginalLength);

    public static int NotesLength(this IEnumerable<Parcel> parcels) =>
        parcels.Marked(LandmarkKind.Bookkeeping).Sum(notes => notes.Length);

    /// <summary>
    /// The share of the 64-byte stretches of <paramref name="plain"/>, one in every KiB, that can be seen whole.
    /// </summary>
    public static double ShareShown(this IEnumerable<Parcel> parcels, byte[] plain)
    {
        byte[] shown = [.. parcels.SelectMany(parcel => parcel.Bytes.ToArray())];
        return plain.Chunk(1024).Average(stretch => shown.AsSpan().IndexOf([.. stretch.Take(64)]) < 0 ? 0 : 1);
    }
}
