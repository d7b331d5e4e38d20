namespace Smz.Inference;

/// <summary>The first byte of a saved model. The numbers are part of the format.</summary>
internal enum SavedKind : byte
{
    Memoizer = 1,
    Hpylm = 2,
    Vpylm = 3,
    Pdia = 4,
    Topics = 5,
}
