using System.Buffers;
using Smz.Cli.Streams;
using Smz.Codec;

namespace Smz.Cli.Jobs;

/// <summary>
/// Tells what -dcf copies from what it decodes. The signature is not enough: it is a common character in GBK, Big5, EUC-JP and
/// EUC-KR, and a valid header is not either, since punctuation can spell one. But compressed data, be it damaged or of a later
/// version, soon has a control character that text has not.
/// </summary>
internal static class PlainInput
{
    /// <summary>One random byte in ten is such a character, so fewer than one file in 10^11 has none among this many.</summary>
    public const int Evidence = 256;

    private const int HighestPreset = 11;

    private static readonly SearchValues<byte> NeverInText = SearchValues.Create(
        [.. Enumerable.Range(0, ' ').Append(0x7F).Where(c => !"\a\t\n\f\r\e".Contains((char)c)).Select(c => (byte)c)]);

    /// <summary>Reads no more than it must, so that a live stream is not held up.</summary>
    public static bool IsPlain(PeekedStream input)
    {
        while (input.PeekFurther())
        {
            if (input.Ahead.Length < SmzCodec.SignatureLength)
            {
                continue;
            }

            if (!SmzCodec.HasSignature(input.Ahead) || input.Ahead.ContainsAny(NeverInText))
            {
                return !SmzCodec.HasSignature(input.Ahead);
            }
        }

        return input.Ahead.Length is < SmzCodec.SignatureLength or Evidence || IsShortText(input.Ahead);
    }

    /// <summary>
    /// A few compressed bytes can lack control characters by chance. So short input that goes on as a header would, with a
    /// version and a level, is text only if it ends a line. Nor is it text if it is a whole frame, but perhaps for that byte.
    /// </summary>
    private static bool IsShortText(ReadOnlySpan<byte> input)
    {
        bool mayHaveHeader = input[SmzCodec.SignatureLength..] is not [byte first, ..]
            || (char.IsAscii((char)first) && first >> 4 > 0 && (first & 0xF) is > 0 and <= HighestPreset);
        return (!mayHaveHeader || input is [.., (byte)'\n']) && !CanBeMended(input.ToArray());
    }

    private static bool CanBeMended(byte[] input)
    {
        // The parity of a header leaves two kinds of first byte, so these stand for every level of both versions.
        foreach (byte first in (ReadOnlySpan<byte>)[0x11, 0x13, 0x21, 0x23])
        {
            input[SmzCodec.SignatureLength] = first;
            if (IsWholeFrame(input))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsWholeFrame(byte[] input)
    {
        try
        {
            return !SmzCodec.List(new MemoryStream(input)).HasTrailingData;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
