namespace Smz.Codec;

/// <summary>Plain bytes that repeat earlier ones.</summary>
/// <param name="Start">Their plain offset in the frame.</param>
/// <param name="Length">Their length.</param>
/// <param name="Distance">How far back their source starts.</param>
/// <param name="Hash">Their XXH32.</param>
/// <param name="Novel">The number of the block's novel bytes that come before them.</param>
internal readonly record struct Copy(long Start, int Length, long Distance, uint Hash, int Novel)
{
    public long End => Start + Length;
}
