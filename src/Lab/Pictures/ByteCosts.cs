using Smz.Codec;
using Smz.Models;

namespace Smz.Lab;

/// <summary>What the compressor, or its memoizer alone, pays for a file.</summary>
internal sealed class ByteCosts
{
    private const int CurvePoints = 400;
    private const int ShortestStretch = 16;

    /// <summary>A UTF-8 character that starts within the limit is shown whole.</summary>
    private const int MostContinuationBytes = 3;

    private ByteCosts(byte[] bytes, int show, IEnumerable<ByteCost> costs, IProgress<double>? progress)
    {
        int length = Math.Min(show, bytes.Length);
        while (length < Math.Min(show + MostContinuationBytes, bytes.Length) && (bytes[length] & 0b1100_0000) == 0b1000_0000)
        {
            length++;
        }

        (Bytes, Shown) = (bytes, new ByteCost[length]);
        int stretch = Math.Max(ShortestStretch, bytes.Length / CurvePoints);
        foreach ((int i, ByteCost cost) in costs.Index())
        {
            TotalBits += cost.Bits;
            if (i < Shown.Length)
            {
                Shown[i] = cost;
            }

            // A last stretch of a few bytes would be mostly noise, so it joins the one before.
            int left = bytes.Length - i - 1;
            if (left == 0 || ((i + 1) % stretch == 0 && left >= stretch))
            {
                Stretches.Add((i + 1, TotalBits));
                progress?.Report((i + 1.0) / bytes.Length);
            }
        }
    }

    public byte[] Bytes { get; }

    /// <summary>The costs of the first bytes.</summary>
    public ByteCost[] Shown { get; }

    /// <summary>The end of each stretch of the file, and the bits spent up to there.</summary>
    public List<(int End, double Bits)> Stretches { get; } = [];

    public double TotalBits { get; }

    /// <summary>What the compressor made of the file, or null if these are the costs of the memoizer alone.</summary>
    public CompressedFile? File { get; private init; }

    public static ByteCosts OfMemoizer(byte[] bytes, int show, IProgress<double> progress)
    {
        const ModelKind Kind = ModelKind.SequenceMemoizer;
        const int AnyLevel = SmzCompressionOptions.MinLevel;
        Recipe recipe = Recipe.Choose(Kind, AnyLevel, bytes);
        using ByteModel model = new(recipe, Recipe.DefaultMemory(Kind, AnyLevel));
        ByteCost Learn(byte value)
        {
            int context = model.ContextLength;
            return new ByteCost((float)Math.Max(0, model.Learn([value])), context, recipe, IsCopied: false);
        }

        return new ByteCosts(bytes, show, bytes.Select(Learn), progress);
    }

    public static ByteCosts OfCompressor(byte[] bytes, int level, int show, IProgress<double> progress)
    {
        SmzCompressionOptions options = new() { Level = level };
        using MemoryStream written = new();
        SmzCodec.Compress(new MemoryStream(bytes), written, options);

        // Explaining compresses again, and then decompresses.
        progress.Report(1.0 / 3);
        Explanation explanation = Explanation.Of(bytes, options);
        return new ByteCosts(bytes, show, explanation.Costs, progress: null)
        {
            File = new CompressedFile(level, written.Length, explanation),
        };
    }
}
