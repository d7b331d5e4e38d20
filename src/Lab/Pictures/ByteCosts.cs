using Smz.Models;

namespace Smz.Lab;

/// <summary>What the compressor's memoizer pays for a file.</summary>
/// <param name="Bytes">The file.</param>
/// <param name="Shown">The cost in bits and the context length of each of the first bytes.</param>
/// <param name="Stretches">The end of each stretch of the file, and the bits spent up to there.</param>
internal sealed record ByteCosts(byte[] Bytes, (float Bits, int Context)[] Shown, IReadOnlyList<(int End, double Bits)> Stretches)
{
    private const ModelKind Kind = ModelKind.SequenceMemoizer;
    private const int Level = 1;
    private const int CurvePoints = 400;
    private const int ShortestStretch = 16;

    /// <summary>A UTF-8 character that starts within the limit is shown whole.</summary>
    private const int MostContinuationBytes = 3;

    public double TotalBits => Stretches[^1].Bits;

    public static ByteCosts Measure(byte[] bytes, int show, IProgress<double> progress)
    {
        int length = Math.Min(show, bytes.Length);
        while (length < Math.Min(show + MostContinuationBytes, bytes.Length) && (bytes[length] & 0b1100_0000) == 0b1000_0000)
        {
            length++;
        }

        (float, int)[] shown = new (float, int)[length];
        List<(int, double)> stretches = [];
        int stretch = Math.Max(ShortestStretch, bytes.Length / CurvePoints);
        using ByteModel model = new(Recipe.Choose(Kind, Level, bytes), Recipe.DefaultMemory(Kind, Level));
        double total = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            int context = model.ContextLength;
            double bits = model.Learn(bytes.AsSpan(i, 1));
            total += bits;
            if (i < shown.Length)
            {
                shown[i] = ((float)Math.Max(0, bits), context);
            }

            // A last stretch of a few bytes would be mostly noise, so it joins the one before.
            int left = bytes.Length - i - 1;
            if (left == 0 || ((i + 1) % stretch == 0 && left >= stretch))
            {
                stretches.Add((i + 1, total));
                progress.Report((i + 1.0) / bytes.Length);
            }
        }

        return new ByteCosts(bytes, shown, stretches);
    }
}
