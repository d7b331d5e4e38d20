namespace Smz.Codec;

/// <summary>The totals of a finished compression or decompression.</summary>
/// <param name="BytesRead">The length of the input, without any trailing data.</param>
/// <param name="BytesWritten">The length of the output.</param>
/// <param name="HasTrailingData">Whether something that is not a frame starts at offset <paramref name="BytesRead"/>.</param>
public readonly record struct SmzResult(long BytesRead, long BytesWritten, bool HasTrailingData);
