using System.Text;
using System.Text.RegularExpressions;

namespace Smz.Lab;

/// <summary>What a symbol is. The numbers are stored in saved models.</summary>
internal enum Unit
{
    Byte = 0,
    Char = 1,
    Word = 2,
}

/// <summary>
/// Cuts text into tokens, and joins tokens again. A byte is held as the character of the same number.
/// </summary>
/// <param name="Unit">What a symbol is.</param>
/// <param name="Lines">Whether each line is a sequence. Otherwise each file is.</param>
/// <param name="Normalize">Whether to lower the case, write # for each number, and part punctuation from words.</param>
/// <param name="Eos">Whether each line is a sentence. Its line end is then the token that ends it, for words too.</param>
internal sealed partial record Tokenizer(Unit Unit, bool Lines = false, bool Normalize = false, bool Eos = false)
{
    public const string LineEnd = "\n";
    public const string StartMark = "<s>";
    public const string EndMark = "</s>";

    /// <summary>False only for a saved model whose training text may have been read without composing.</summary>
    public bool Composes { get; init; } = true;

    public string Compose(string text) => Composes ? Composition.Compose(text) : text;

    /// <summary>The tokens of one sequence. A line with none is not a sentence.</summary>
    public IEnumerable<string> Split(string text) => Eos
        ? text.Split('\n').Select(Cut).Where(sentence => sentence.Any()).SelectMany(sentence => sentence.Append(LineEnd))
        : Cut(text);

    /// <summary>The tokens of text that was typed rather than read from a file. Its last sentence is left open.</summary>
    public IEnumerable<string> SplitTyped(string text)
    {
        text = Unit == Unit.Byte ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)) : Compose(text);
        int lastLine = Eos ? text.LastIndexOf('\n') + 1 : 0;
        return Split(text[..lastLine]).Concat(Cut(text[lastLine..]));
    }

    public string Join(IEnumerable<string> tokens) =>
        Unit == Unit.Word ? string.Join(' ', tokens).Replace(" \n", "\n").Replace("\n ", "\n") : string.Concat(tokens);

    public byte[] ToBytes(IEnumerable<string> tokens) =>
        (Unit == Unit.Byte ? Encoding.Latin1 : Encoding.UTF8).GetBytes(Join(tokens));

    /// <summary>A token as it can be seen in a table or a picture.</summary>
    public string Show(string token) => string.Concat(token.Select(c => c switch
    {
        ' ' => "␣",
        '\n' => Eos ? EndMark : @"\n",
        '\t' => @"\t",
        _ when char.IsControl(c) || c >= '\uFFFE' || (Unit == Unit.Byte && !char.IsAscii(c)) => $@"\x{(int)c:X2}",
        _ => c.ToString(),
    }));

    [GeneratedRegex(@"\d+(?:[.,]\d+)*")]
    private static partial Regex Number();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\w#]+(?:['-][\w#]+)*|\p{Cs}{2}|(\S)\1*")]
    private static partial Regex WordOrPunctuation();

    private IEnumerable<string> Cut(string text)
    {
        text = Normalize ? Number().Replace(text.ToLowerInvariant().Replace('’', '\''), "#") : text;
        if (Unit == Unit.Word)
        {
            for (Match word = (Normalize ? WordOrPunctuation() : Word()).Match(text); word.Success; word = word.NextMatch())
            {
                yield return word.Value;
            }

            yield break;
        }

        foreach (Rune character in text.EnumerateRunes())
        {
            yield return character.ToString();
        }
    }
}
