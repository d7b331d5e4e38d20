namespace Smz.Codec;

/// <summary>A stretch that <see cref="SmzCodec.Recover"/> left out: a damaged one, or a copy of one.</summary>
/// <param name="Error">What was found at its start.</param>
/// <param name="CompressedOffset">Where it starts in the compressed input.</param>
/// <param name="CompressedLength">The compressed bytes that were skipped, which for a copy are none.</param>
/// <param name="Offset">Where it starts in the original content. Earlier losses of unknown length count as empty.</param>
/// <param name="Length">The original bytes that are lost, or null if the damage took that knowledge with it.</param>
public sealed record SmzLoss(SmzError Error, long CompressedOffset, long CompressedLength, long Offset, long? Length);
