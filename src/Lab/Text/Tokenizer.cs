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
/// Cuts files into sequences of tokens, and joins tokens again. A byte is held as the character of the same number.
/// </summary>
/// <param name="Unit">What a symbol is.</param>
/// <param name="Lines">Whether each line is a sequence. Otherwise each file is.</param>
/// <param name="Normalize">Whether to lower the case, write # for each number, and part punctuation from words.</param>
internal sealed partial record Tokenizer(Unit Unit, bool Lines = false, bool Normalize = false)
{
    /// <summary>The sequences of each file in turn. The tokens are cut anew each time that they are enumerated.</summary>
    public IReadOnlyList<IEnumerable<string>> Read(IReadOnlyList<string> paths, Host host)
    {
        IEnumerable<string>[] sequences = [.. InputFiles.Expand(paths)
            .Select(path => Decode(path, host))
            .SelectMany(text => Lines ? text.Split('\n') : [text])
            .Select(Split)];
        return sequences.Any(tokens => tokens.Any())
            ? sequences
            : throw new LabException($"{string.Join(", ", paths)}: is empty: there are no {Flag.Word(Unit)}s to read");
    }

    /// <summary>The tokens of text that was typed rather than read from a file.</summary>
    public IEnumerable<string> SplitTyped(string text) =>
        Split(Unit == Unit.Byte ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)) : text);

    public string Join(IEnumerable<string> tokens) => string.Join(Unit == Unit.Word ? " " : "", tokens);

    public byte[] ToBytes(IEnumerable<string> tokens) =>
        (Unit == Unit.Byte ? Encoding.Latin1 : Encoding.UTF8).GetBytes(Join(tokens));

    /// <summary>A token as it can be seen in a table or a picture.</summary>
    public string Show(string token) => string.Concat(token.Select(c => c switch
    {
        ' ' => "␣",
        '\n' => @"\n",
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

    private string Decode(string path, Host host)
    {
        byte[] bytes = InputFiles.Read(path, host);
        if (Unit == Unit.Byte)
        {
            return Encoding.Latin1.GetString(bytes);
        }

        try
        {
            string text = TextDecoder.Decode(bytes, guess => host.Notice($"{path}: {guess}"));
            if (text.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
            {
                // Composing them would need ICU, which this program runs without.
                host.Notice($"{path}: has combining accents, which are not joined to their letters (convert it to NFC for that)");
            }

            return text;
        }
        catch (InvalidDataException error)
        {
            throw new LabException($"{path}: {error.Message} (--unit byte reads any file)");
        }
    }

    private IEnumerable<string> Split(string text)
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
