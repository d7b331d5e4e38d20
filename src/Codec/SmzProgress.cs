namespace Smz.Codec;

/// <summary>
/// The work done so far by all threads. Input that is only buffered does not count, so the ratio of the two is true.
/// </summary>
/// <param name="BytesRead">The input that has been coded.</param>
/// <param name="BytesWritten">The output that it gave.</param>
public readonly record struct SmzProgress(long BytesRead, long BytesWritten);
