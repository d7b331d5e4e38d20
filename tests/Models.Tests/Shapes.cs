using System.Globalization;
using System.Text;

namespace Smz.Models.Tests;

/// <summary>Generated inputs of the kinds that have recipes, and of the shapes that strain a suffix tree.</summary>
internal static class Shapes
{
    public static byte[] GrowingRuns(int length) =>
        [.. Enumerable.Range(1, length).SelectMany(run => Enumerable.Repeat((byte)'a', run).Append((byte)'b')).Take(length)];

    public static byte[] Fibonacci(int length)
    {
        (string shorter, string longer) = ("a", "ab");
        while (longer.Length < length)
        {
            (shorter, longer) = (longer, longer + shorter);
        }

        return Encoding.ASCII.GetBytes(longer[..length]);
    }

    public static byte[] Letters(int length, int alphabet, ulong seed = 1) =>
        [.. Samples.Noise(length, seed).Select(value => (byte)('a' + (value % alphabet)))];

    /// <summary>A little of everything, so that each kind of restaurant and each tracker is reached.</summary>
    public static byte[] Medley(int each) =>
    [
        .. Samples.Text(each), .. new byte[each], .. Samples.Noise(each), .. Csv(each),
        .. GrowingRuns(each), .. MachineCode(each), .. Fibonacci(each),
    ];

    public static byte[] Csv(int length)
    {
        StringBuilder text = new();
        ulong seed = 3;
        for (int row = 1000; text.Length < length; row++)
        {
            text.Append(CultureInfo.InvariantCulture,
                $"{row},{Samples.Next(ref seed, 100)}.5,\"town {row / 40}\",{Samples.Next(ref seed, 3)}\n");
        }

        return Encoding.ASCII.GetBytes(text.ToString(0, length));
    }

    public static byte[] Source(int length)
    {
        string[] words =
            Encoding.ASCII.GetString(Samples.Text(length)).Split([' ', ',', '.', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string text =
            string.Concat(words.Chunk(3).Select(name => $"    if ({name[0]}) {{\n        {name[^1]} = *{name[0]}[{name[^1]}];\n    }}\n"));
        return Encoding.ASCII.GetBytes(text[..length]);
    }

    public static byte[] MachineCode(int length)
    {
        List<byte> code = [];
        for (ulong seed = 5; code.Count < length;)
        {
            byte operand = (byte)(8 * Samples.Next(ref seed, 12));
            code.AddRange(Samples.Next(ref seed, 5) switch
            {
                0 => [0xE8, operand, (byte)Samples.Next(ref seed, 256), 0, 0],
                1 => [0x48, 0x8B, 0x45, operand],
                2 => [0x48, 0x89, 0x44, 0x24, operand],
                3 => [0x74, operand],
                _ => [(byte)(0x50 + Samples.Next(ref seed, 16))],
            });
        }

        return [.. code.Take(length)];
    }

    /// <summary>Records in which each byte is mostly the one in the record before.</summary>
    public static byte[] Records(int length, int stride)
    {
        byte[] bytes = Samples.Noise(length);
        ulong seed = 9;
        for (int i = stride; i < length; i++)
        {
            bytes[i] = Samples.Next(ref seed, 3) == 0 ? bytes[i] : bytes[i - stride];
        }

        return bytes;
    }

    /// <summary>Thick lines that wander down a page, at one bit a pixel.</summary>
    public static byte[] Bitmap(int rows, int stride)
    {
        byte[] bytes = new byte[rows * stride];
        int[] lines = [.. Enumerable.Range(1, 6).Select(line => line * stride)];
        ulong seed = 11;
        for (int row = 0; row < rows; row++)
        {
            foreach (ref int x in lines.AsSpan())
            {
                x = Math.Clamp(x + ((Samples.Next(ref seed, 7) - 3) / 3), 0, (stride * 8) - 6);
                for (int pixel = x; pixel < x + 6; pixel++)
                {
                    bytes[(row * stride) + (pixel / 8)] |= (byte)(0x80 >> (pixel % 8));
                }
            }
        }

        return bytes;
    }
}
