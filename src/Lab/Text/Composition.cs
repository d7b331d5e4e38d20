using System.Globalization;
using System.Text;
using ADRaffy.ENSNormalize;

namespace Smz.Lab;

/// <summary>Unicode's composed form, NFC. The runtime's own needs the system's ICU, which this program runs without.</summary>
internal static class Composition
{
    /// <summary>No character below the combining accents is changed by composing, or joins the one before it.</summary>
    private const char FirstAffected = '\u0300';

    public static string Compose(string text) => text.AsSpan().ContainsAnyInRange(FirstAffected, char.MaxValue)
        ? string.Join('\n', text.Split('\n').Select(line => ENSNormalize.NF.NFC(line)))
        : text;

    /// <summary>Whether a token could have come from text that composing changes.</summary>
    public static bool CouldChange(string token) => token.EnumerateRunes().Any(Combines) || Compose(token) != token;

    /// <summary>Marks, and the vowels and finals of Hangul.</summary>
    private static bool Combines(Rune character) => character.Value is >= 0x1160 and <= 0x11FF
        || Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
