using K4os.Hash.xxHash;
using Smz.Codec;
using static Smz.Fuzz.Findings;

namespace Smz.Fuzz;

/// <summary>Cuts any bytes into parcels, which must keep to their limits and rebuild to those bytes.</summary>
internal static class UnpackerTarget
{
    public static void Run(byte[] input)
    {
        // The length picks the parcels' size and a flush, so that the fuzzer reaches the edges of parcels.
        int maxParcel = 1024 << (3 * (input.Length % 4));
        RoundTrip(input, maxParcel, flushes: input.Length % 3 == 0 ? [input.Length / 2] : []);
    }

    /// <summary>Returns copies of the parcels.</summary>
    /// <param name="input">The bytes.</param>
    /// <param name="maxParcel">The size of the parcels.</param>
    /// <param name="writeLength">The most to give at a time.</param>
    /// <param name="flushes">Where to flush, in order.</param>
    public static List<Parcel> RoundTrip(
        byte[] input, int maxParcel = 1 << 20, int writeLength = int.MaxValue, int[]? flushes = null)
    {
        Unpacker unpacker = new(maxParcel);
        List<Parcel> parcels = [];
        (int written, int taken) = (0, 0);
        foreach (int flush in (int[])[.. flushes ?? [], input.Length])
        {
            while (written < flush)
            {
                int count = unpacker.Write(input.AsSpan(written, Math.Min(writeLength, flush - written)));
                written += count;
                Expect(count > 0 || TakeAll() > 0, "it takes no input and gives no parcel");
            }

            unpacker.Flush();
            TakeAll();
            Expect(taken == written, "a flush left input behind");
        }

        return parcels;

        int TakeAll()
        {
            int before = taken;
            while (unpacker.TryTake(out Parcel parcel, CancellationToken.None))
            {
                Check(parcel, input.AsSpan(taken, parcel.OriginalLength), maxParcel);
                parcels.Add(parcel with { Bytes = parcel.Bytes.ToArray(), Landmarks = [.. parcel.Landmarks] });
                taken += parcel.OriginalLength;
            }

            Expect(unpacker.Mismatches == 0, "a parcel did not rebuild, and was passed raw");
            return taken - before;
        }
    }

    private static void Check(Parcel parcel, ReadOnlySpan<byte> original, int maxParcel)
    {
        Expect(original.Length > 0 && Math.Max(original.Length, parcel.Bytes.Length) <= maxParcel, "a length is wrong");
        byte[] rebuilt = parcel.IsUnpacked ? new byte[original.Length] : parcel.Bytes.ToArray();
        if (parcel.IsUnpacked)
        {
            Expect(Repacker.Rebuild(parcel.Bytes.Span, rebuilt, CancellationToken.None) == Rebuilt.Done, "a parcel is not valid");
            Expect(parcel.OriginalCheck == XXH32.DigestOf(original), "a check is wrong");
        }

        Expect(original.SequenceEqual(rebuilt), "a parcel rebuilds to other bytes");
        int end = 0;
        foreach (Landmark landmark in parcel.Landmarks)
        {
            Expect(landmark.Offset >= end && landmark.Length >= 0, "landmarks overlap");
            Expect(landmark.Kind != LandmarkKind.Samples || landmark.Layout.IsValid, "a layout is not valid");
            end = landmark.Offset + landmark.Length;
        }

        Expect(end <= parcel.Bytes.Length, "a landmark lies outside its parcel");
    }
}
