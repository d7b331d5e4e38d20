using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>Rewrites a piece, in place, into what its recipe expects, and back. A new filter is one more case in each.</summary>
internal static class Filter
{
    public const int Arm64Page = 4096;

    /// <param name="recipe">The recipe of the piece's track.</param>
    /// <param name="piece">The bytes.</param>
    /// <param name="plain">Where the piece starts among the plain bytes of its frame.</param>
    /// <param name="position">Where it starts in its track.</param>
    public static void Apply(Recipe recipe, Span<byte> piece, long plain, long position)
    {
        switch (recipe.Content)
        {
            case Content.X86:
                X86Filter.Apply(piece, (int)plain);
                break;
            case Content.Arm64:
                Arm64Filter.Apply(piece, Address(plain, position));
                break;
            case Content.Samples:
                SampleFilter.Apply(piece, recipe.Layout!.Value, position);
                break;
        }
    }

    /// <inheritdoc cref="Apply"/>
    public static void Undo(Recipe recipe, Span<byte> piece, long plain, long position)
    {
        switch (recipe.Content)
        {
            case Content.X86:
                X86Filter.Undo(piece, (int)plain);
                break;
            case Content.Arm64:
                Arm64Filter.Undo(piece, Address(plain, position));
                break;
            case Content.Samples:
                SampleFilter.Undo(piece, recipe.Layout!.Value, position);
                break;
        }
    }

    /// <summary>A program in an archive does not start on a page, so its track says where in one a piece lies.</summary>
    private static long Address(long plain, long position) => plain + ((position - plain) & (Arm64Page - 1));
}
