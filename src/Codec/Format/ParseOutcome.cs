namespace Smz.Codec;

/// <summary>The outcome of reading a structure from the bytes that have arrived so far.</summary>
internal enum ParseOutcome
{
    Incomplete,
    Invalid,
    Valid,
}
