namespace Smz.Codec;

/// <summary>How a chunk holds its content.</summary>
internal enum ChunkKind
{
    /// <summary>Filtered, then range coded under the block's model.</summary>
    Coded = 0,

    /// <summary>As it is. The model never sees it.</summary>
    Stored = 1,

    /// <summary>
    /// Filtered but not coded, because coding made it longer. The encoder's model has read it, so the decoder's must.
    /// </summary>
    Learned = 2,

    /// <summary>As a distance back to earlier content of the block. The model never sees it.</summary>
    Copy = 3,
}
