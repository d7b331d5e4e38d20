namespace Smz.Inference;

/// <summary>The first byte of a saved model. The numbers are part of the format.</summary>
internal enum SavedKind : byte
{
    Memoizer = 1,
    Hpylm = 2,
    Vpylm = 3,
    Pdia = 4,
    Topics = 5,

    /// <summary>No model, but a prefix: the symbol that ends a sentence follows, and then the model's own kind.</summary>
    Sentences = 6,
}
