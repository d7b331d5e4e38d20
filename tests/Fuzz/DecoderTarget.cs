using Smz.Codec;
using static Smz.Fuzz.Findings;

namespace Smz.Fuzz;

/// <summary>
/// Decodes, lists and recovers any bytes with the checks off. Each must give a result or a clean error, within its limits.
/// </summary>
internal static class DecoderTarget
{
    private const long MemoryLimit = 96 << 20;

    // A few bytes can ask for a great deal of modelling. Tying output to input keeps most runs fast.
    private const int OutputPerInputByte = 32;

    private static readonly SmzDictionary Dictionary = new(DictionarySample);

    /// <summary>Also the dictionary of the golden files, which are the seeds.</summary>
    public static ReadOnlySpan<byte> DictionarySample => """
        {"level":"info","service":"orders","message":"the order was accepted","attempt":1}
        {"level":"warning","service":"payments","message":"the card was declined","attempt":2}

        """u8;

    public static void Run(byte[] input)
    {
        SmzDecompressionOptions options = OptionsFor(input);
        using MemoryStream content = new();
        SmzListing? listing = null;
        bool listed = Succeeds(() => listing = Lister.List(new MemoryStream(input), skipChecks: true, default));
        if (Succeeds(() => SmzCodec.Decompress(new MemoryStream(input), content, options)))
        {
            Expect(listed && listing!.UncompressedLength == content.Length, "the listing disagrees with the decoder");
        }
        else
        {
            content.SetLength(0);
            Succeeds(() => CheckLosses(SmzCodec.Recover(new MemoryStream(input), content, options), input.Length));
        }

        Expect(content.Length <= options.MaxOutput, "the output limit was passed");
    }

    public static SmzDecompressionOptions OptionsFor(byte[] input) => new()
    {
        SkipChecks = true,
        Dictionary = Dictionary,
        MemoryLimit = MemoryLimit,
        MaxOutput = 1024 + ((long)input.Length * OutputPerInputByte),
    };

    private static void CheckLosses(IReadOnlyList<SmzLoss> losses, long inputLength)
    {
        long end = 0;
        foreach (SmzLoss loss in losses)
        {
            Expect(loss is { CompressedLength: >= 0, Offset: >= 0, Length: null or >= 0 }, "a loss is negative");
            Expect(loss.CompressedOffset >= end, "losses overlap");
            end = loss.CompressedOffset + loss.CompressedLength;
        }

        Expect(losses.Count > 0 && end <= inputLength, "the losses do not lie in the damaged input");
    }

    /// <summary>False after a clean error. Any other exception is a finding.</summary>
    public static bool Succeeds(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (InvalidDataException exception) when (SmzError.From(exception) is not null)
        {
            return false;
        }
    }
}
