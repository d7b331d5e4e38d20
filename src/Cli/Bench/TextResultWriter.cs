using System.Globalization;
using Smz.Cli.Platform;
using Smz.Cli.Reporting;

namespace Smz.Cli.Bench;

/// <summary>A table for people. Its columns have fixed widths, so that a file's rows can appear at once.</summary>
internal sealed class TextResultWriter : IResultWriter
{
    private readonly IReadOnlyList<ICompressor> _compressors;
    private readonly int _nameWidth;
    private readonly bool _showsShares;

    public TextResultWriter(IReadOnlyList<ICompressor> compressors, bool showsShares)
    {
        (_compressors, _showsShares) = (compressors, showsShares);
        _nameWidth = compressors.Max(compressor => compressor.Name.Length);
        foreach (ICompressor compressor in compressors)
        {
            StandardStreams.PrintLine($"{compressor.Name.PadRight(_nameWidth)}  is {compressor.Implementation}");
        }

        StandardStreams.PrintLine("");
        WriteRow("", "bytes", "bits/byte", "compress", "decompress");
    }

    public void Add(FileResult file) => WriteGroup(NativeName.Escape(file.Path), file.Measurements);

    public void Finish(IReadOnlyList<FileResult> files)
    {
        if (files.Count == 0)
        {
            return;
        }

        IEnumerable<Measurement>[] columns = [.. _compressors.Select((_, i) => files.Select(file => file.Measurements[i]))];
        StandardStreams.PrintLine("");
        WriteGroup(files.Count == 1 ? "Total of 1 file" : $"Total of {files.Count} files", [.. columns.Select(Measurement.Sum)]);
        StandardStreams.PrintLine("Mean of the files' bits per byte");
        foreach ((ICompressor compressor, IEnumerable<Measurement> column) in _compressors.Zip(columns))
        {
            WriteRow(compressor.Name, "", Bits(Measurement.MeanBitsPerByte(column)), "", "");
        }

        StandardStreams.PrintLine("Every file listed was restored exactly by every compressor.");
    }

    private static string Count(long bytes) => bytes.ToString("N0", CultureInfo.InvariantCulture);

    private static string Bits(double? bits) => bits?.ToString("F3", CultureInfo.InvariantCulture) ?? "-";

    private static string Speed(double? speed) => speed?.ToString("0.00 MB/s", CultureInfo.InvariantCulture) ?? "-";

    private void WriteGroup(string title, IReadOnlyList<Measurement> measurements)
    {
        StandardStreams.PrintLine($"{title} ({Count(measurements[0].Bytes)} bytes)");
        foreach ((ICompressor compressor, Measurement one) in _compressors.Zip(measurements))
        {
            string compress = Speed(one.CompressSpeed), decompress = Speed(one.DecompressSpeed);
            WriteRow(compressor.Name, Count(one.CompressedBytes), Bits(one.BitsPerByte), compress, decompress);
        }

        if (_showsShares)
        {
            StandardStreams.PrintLine($"  Where the bytes of {_compressors[0].Name} went");
            StandardStreams.PrintLine(string.Join('\n', Shares.Table(measurements[0].Shares)));
        }
    }

    private void WriteRow(string name, string bytes, string bits, string compress, string decompress) =>
        StandardStreams.PrintLine($"  {name.PadRight(_nameWidth)} {bytes,14} {bits,10} {compress,13} {decompress,13}".TrimEnd());
}
