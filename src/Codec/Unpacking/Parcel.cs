using Smz.Models;

namespace Smz.Codec;

/// <summary>A stretch of the input, either as it is or unpacked. An unpacked parcel needs no other to be rebuilt.</summary>
/// <param name="Bytes">What the later stages compress.</param>
/// <param name="IsUnpacked">Whether <see cref="Repacker"/> must turn the bytes back into the input.</param>
/// <param name="OriginalLength">The length of the stretch.</param>
/// <param name="OriginalCheck">The XXH32 of the stretch, if it is unpacked.</param>
/// <param name="Landmarks">What is known about parts of the bytes, in order and without overlap.</param>
internal readonly record struct Parcel(
    ReadOnlyMemory<byte> Bytes, bool IsUnpacked, int OriginalLength, uint OriginalCheck, IReadOnlyList<Landmark> Landmarks);

/// <summary>A hint about part of a parcel. Nothing depends on it but the size of the output.</summary>
internal readonly record struct Landmark(int Offset, int Length, LandmarkKind Kind, SampleLayout Layout = default);

internal enum LandmarkKind
{
    /// <summary>The plain bytes of a stream.</summary>
    File,

    /// <summary>Whole rows of pixels, in the landmark's layout.</summary>
    Samples,

    /// <summary>The notes that say how to rebuild the input.</summary>
    Bookkeeping,
}
