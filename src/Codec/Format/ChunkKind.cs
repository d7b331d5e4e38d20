namespace Smz.Codec;

/// <summary>How a chunk holds its bytes.</summary>
internal enum ChunkKind
{
    /// <summary>Filtered, then range coded under the model of the track that was used last.</summary>
    Coded = 0,

    /// <summary>As they are. No model sees them.</summary>
    Stored = 1,

    /// <summary>
    /// Filtered but not coded, because coding made them longer. The encoder's model has read them, so the decoder's must.
    /// </summary>
    Learned = 2,

    /// <summary>In copies and in pieces of several tracks, as its <see cref="Plan"/> says.</summary>
    Planned = 3,

    /// <summary>What number 3 is in format 1: a distance back to earlier content of the block.</summary>
    Copy = 4,
}
