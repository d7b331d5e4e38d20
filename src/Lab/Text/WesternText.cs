using System.Text;
using System.Text.RegularExpressions;

namespace Smz.Lab;

/// <summary>Judges whether text was written in Windows-1252. Any bytes decode in it, so only sense can tell.</summary>
internal static partial class WesternText
{
    /// <summary>Fewer oddities than one in this many characters are blemishes in text that is otherwise read rightly.</summary>
    private const int CharactersPerBlemish = 200;

    /// <summary>With fewer accents than one in this many letters, they may be loans from several languages.</summary>
    private const int LettersPerLoan = 30;
    private const int LeastAccentsToJudge = 12;
    private const double LeastShareOfOneAlphabet = 0.85;

    /// <summary>
    /// French, German, Spanish, Portuguese, Italian and Catalan, Dutch, Scandinavian, Icelandic, and Estonian and Finnish.
    /// </summary>
    private static readonly string[] Alphabets =
    [
        "àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõúü", "àçèéìíïòóùúü",
        "áéèêëïóôöü", "åäæéöøü", "áæðéíóöøúýþ", "äåõöüšž",
    ];

    public static Encoding Encoding { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static bool IsPlausible(string text) =>
        Oddity().Count(text) <= text.Length / CharactersPerBlemish && !HasForeignWords(text) && FitsAnAlphabet(text);

    /// <summary>Where the first thing is that Western text would not have, or -1.</summary>
    public static int FirstOddity(string text) => Oddity().Match(text) is { Success: true } odd ? odd.Index : -1;

    /// <summary>
    /// A code with no character; a sign inside a word; a sign that only starts a word, ending one; an accented capital after a
    /// small letter; UTF-8; or four in a row that are not ASCII, which is how another script comes out.
    /// </summary>
    [GeneratedRegex("""
        [\x80-\x9F]
        | \p{L} [^\x00-\x7F\p{L}‘’“”„«»–—…´·•°®™\xA0\xAD] \p{L}
        | \p{L} [¡¿‚ƒˆ˜¤¦¨¬¯¸]
        | \p{Ll} [À-ÖØ-ÞŠŒŽŸ]
        | [ÂÃ] [\xA1-\xBF] | â€
        | (?= [^\x00-\x7F]{0,2} [À-ÿ] ) [^\x00-\x7F\xA0«»“”…]{4}
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Oddity();

    [GeneratedRegex(@"(?<![A-Za-z])[À-ÿ]{3,}(?![A-Za-z])|(?=[^\x00-\x7F]{0,2}[À-ÿ])[^\x00-\x7F\xA0«»“”…]{6}")]
    private static partial Regex ForeignWord();

    /// <summary>Even a few words of another script, in much ASCII, are text that would be lost.</summary>
    private static bool HasForeignWords(string text) =>
        ForeignWord().Matches(text).Any(word => word.Value.Distinct().Count() > 2);

    /// <summary>Czech, Turkish and Baltic code pages give letters too, but in a mixture that no Western language has.</summary>
    private static bool FitsAnAlphabet(string text)
    {
        char[] accents =
            [.. text.Where(c => !char.IsAscii(c) && (char.IsLower(c) || char.IsUpper(c))).Select(char.ToLowerInvariant)];
        return accents.Length < Math.Max(LeastAccentsToJudge, text.Count(char.IsLetter) / LettersPerLoan)
            || Alphabets.Any(alphabet => accents.Count(alphabet.Contains) >= LeastShareOfOneAlphabet * accents.Length);
    }
}
