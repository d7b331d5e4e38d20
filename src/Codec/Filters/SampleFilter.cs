using Smz.Models;

namespace Smz.Codec;

/// <summary>Puts each sample's most significant byte first, since the model narrows a number down from the top.</summary>
/// <remarks>
/// Samples start where the position in the model's stream is a multiple of their width. One that the piece cuts stays as it is.
/// </remarks>
internal static class SampleFilter
{
    /// <summary>Filters <paramref name="piece"/>, whose first byte is at <paramref name="streamPosition"/>.</summary>
    public static void Apply(Span<byte> piece, SampleLayout layout, long streamPosition)
    {
        int width = layout.Width;
        if (layout.IsBigEndian || width == 1)
        {
            return;
        }

        for (int start = (int)((width - (streamPosition % width)) % width); start <= piece.Length - width; start += width)
        {
            for (int low = start, high = start + width - 1; low < high; low++, high--)
            {
                (piece[low], piece[high]) = (piece[high], piece[low]);
            }
        }
    }

    public static void Undo(Span<byte> piece, SampleLayout layout, long streamPosition) => Apply(piece, layout, streamPosition);
}
