namespace Smz.Codec;

/// <summary>The bytes that went one way through the compressor.</summary>
/// <param name="Name">
/// A kind of content, such as "prose" or "samples"; or "stored"; or "copies", with the plans that list them; or "headers"; or
/// "unpacked". Later versions may add names.
/// </param>
/// <param name="Length">The bytes that went in.</param>
/// <param name="CompressedLength">
/// The bytes that came out. For "unpacked" these are the plain bytes, which went on into the other shares.
/// </param>
public readonly record struct SmzShare(string Name, long Length, long CompressedLength);
