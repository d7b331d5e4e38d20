using System.Text;
using System.Text.RegularExpressions;

namespace Smz.Lab;

/// <summary>Reads files as sequences of tokens, and refuses those that it would misread.</summary>
/// <param name="host">Standard input, and where notices go.</param>
/// <param name="encoding">The encoding of files with no byte-order mark, or null to detect it.</param>
internal sealed partial class TextFiles(Host host, Encoding? encoding = null)
{
    /// <summary>The words of Chinese or Japanese, once parted by spaces, average about 2 characters.</summary>
    private const int LongestMeanWord = 5;

    /// <summary>Thai and its neighbours spell a word with about this many times as many characters.</summary>
    private const double LettersPerIdeograph = 2.5;

    /// <summary>The sequences of each file in turn, without the empty ones.</summary>
    public Passage[] Read(IReadOnlyList<string> paths, Tokenizer tokenizer)
    {
        if (encoding is not null && tokenizer.Unit == Unit.Byte)
        {
            throw new LabException("--encoding does not apply to --unit byte");
        }

        IEnumerable<Passage> Passages(string path, string text) => tokenizer.Lines
            ? text.Split('\n').Select((line, index) => new Passage($"{path}:{index + 1}", tokenizer.Split(line)))
            : [new Passage(path, tokenizer.Split(text))];
        Passage[] passages = [.. InputFiles.Expand(paths)
            .SelectMany(path => Passages(path, Decode(path, tokenizer)))
            .Where(passage => passage.Tokens.Any())];
        return passages.Length > 0
            ? passages
            : throw new LabException($"{string.Join(", ", paths)}: is empty: there are no {Flag.Word(tokenizer.Unit)}s to read");
    }

    /// <summary>Whether the text is mostly in a script that is written without spaces, and nobody has put them in.</summary>
    private static bool IsUnspaced(string text)
    {
        (int ideographs, int letters) = (Ideograph().Count(text), UnspacedLetter().Count(text));
        double length = ideographs + (letters / LettersPerIdeograph);
        return ideographs + letters > text.Count(char.IsLetter) / 3
            && length > LongestMeanWord * text.Split((char[]?)null).Count(IsInUnspacedScript);
    }

    private static bool IsInUnspacedScript(string word) => Ideograph().IsMatch(word) || UnspacedLetter().IsMatch(word);

    [GeneratedRegex(@"[\p{IsCJKUnifiedIdeographs}\p{IsCJKUnifiedIdeographsExtensionA}\p{IsHiragana}\p{IsKatakana}]")]
    private static partial Regex Ideograph();

    [GeneratedRegex(@"[\p{IsThai}\p{IsLao}\p{IsKhmer}\p{IsMyanmar}\p{IsTibetan}]")]
    private static partial Regex UnspacedLetter();

    private string Decode(string path, Tokenizer tokenizer)
    {
        byte[] bytes = InputFiles.Read(path, host);
        if (tokenizer.Unit == Unit.Byte)
        {
            return Encoding.Latin1.GetString(bytes);
        }

        try
        {
            string text = tokenizer.Compose(TextDecoder.Decode(bytes, encoding, guess => host.Notice($"{path}: {guess}")));
            if (tokenizer.Eos && text.Contains(Tokenizer.EndMark, StringComparison.Ordinal))
            {
                host.Notice($"{path}: already has {Tokenizer.EndMark}, which is read as text (--eos adds its own)");
            }

            return tokenizer.Unit == Unit.Word && IsUnspaced(text)
                ? throw new LabException($"{path}: has no spaces between its words: use --unit char, or segment it first")
                : text;
        }
        catch (InvalidDataException error)
        {
            throw new LabException($"{path}: {error.Message} (--unit byte reads any file)");
        }
    }
}
