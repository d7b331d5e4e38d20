using System.Text;

namespace Smz.Testing;

/// <summary>
/// Generated inputs. The same seed gives the same bytes on every machine and runtime, so hashes of them can be pinned.
/// </summary>
internal static class Samples
{
    public static byte[] Noise(int length, ulong seed = 1)
    {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++)
        {
            bytes[i] = (byte)Next(ref seed, 256);
        }

        return bytes;
    }

    /// <summary>Sentences of made-up words, the early ones far more common than the late ones.</summary>
    public static byte[] Text(int length, ulong seed = 1)
    {
        const string Letters = "eeeetttaaooiinnsshhrrdlcumwfgypb";
        string[] words = new string[3000];
        ulong spelling = 7;
        for (int i = 0; i < words.Length; i++)
        {
            char[] word = new char[2 + Next(ref spelling, 7)];
            for (int j = 0; j < word.Length; j++)
            {
                word[j] = Letters[Next(ref spelling, Letters.Length)];
            }

            words[i] = new string(word);
        }

        StringBuilder text = new(length + 16);
        while (text.Length < length)
        {
            text.Append(words[Next(ref seed, 1 + Next(ref seed, 1 + Next(ref seed, words.Length)))]);
            text.Append(Next(ref seed, 12) switch { 0 => ".\n", 1 => ", ", _ => " " });
        }

        return Encoding.ASCII.GetBytes(text.ToString(0, length));
    }

    /// <summary><see cref="Text"/> in paragraphs of twenty lines, each of them filled to this width and then ended so.</summary>
    public static byte[] Wrapped(int length, string lineEnd, int width = 60)
    {
        StringBuilder text = new();
        (int column, int lines) = (0, 0);
        foreach (string word in Encoding.ASCII.GetString(Text(length)).Split(' ', '\n'))
        {
            if (column + 1 + word.Length > width)
            {
                text.Append(lineEnd).Append(++lines % 20 == 0 ? lineEnd : "");
                column = 0;
            }

            text.Append(column == 0 ? "" : " ").Append(word);
            column += word.Length + (column == 0 ? 0 : 1);
        }

        return Encoding.ASCII.GetBytes(text.ToString(0, length));
    }

    /// <summary>A number from 0 up to but not including <paramref name="bound"/>.</summary>
    public static int Next(ref ulong state, int bound)
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (int)(((state >> 32) * (ulong)bound) >> 32);
    }
}
