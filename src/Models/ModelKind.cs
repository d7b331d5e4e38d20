namespace Smz.Models;

/// <summary>Which model predicts the bytes.</summary>
public enum ModelKind
{
    /// <summary>The sequence memoizer, mixed with as many side contexts as the level allows.</summary>
    Mixed = 0,

    /// <summary>The sequence memoizer alone.</summary>
    SequenceMemoizer = 1,

    /// <summary>The variable-order Pitman-Yor model alone.</summary>
    Vpylm = 2,
}
