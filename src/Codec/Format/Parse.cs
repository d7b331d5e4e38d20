namespace Smz.Codec;

/// <summary>The outcome of reading a structure from the bytes that have arrived so far.</summary>
internal enum Parse
{
    Incomplete,
    Invalid,
    Valid,
}
