using System.Globalization;

namespace Smz.Cli.Bench;

/// <summary>A table for people. Its columns have fixed widths, so that each file's rows appear as soon as they are known.</summary>
internal sealed class TextReport : IReport
{
    private readonly IReadOnlyList<ICompressor> _compressors;
    private readonly TextWriter _output;
    private readonly int _nameWidth;

    public TextReport(IReadOnlyList<ICompressor> compressors, TextWriter output)
    {
        (_compressors, _output) = (compressors, output);
        _nameWidth = compressors.Max(compressor => compressor.Name.Length);
        foreach (ICompressor compressor in compressors)
        {
            output.WriteLine($"{compressor.Name.PadRight(_nameWidth)}  is {compressor.Implementation}");
        }

        output.WriteLine();
        WriteRow("", "bytes", "bits/byte", "compress", "decompress");
        output.Flush();
    }

    public void Add(FileResult file) => WriteGroup(file.Path.ReplaceLineEndings("\\n"), file.Measurements);

    public void Finish(IReadOnlyList<FileResult> files)
    {
        if (files.Count == 0)
        {
            return;
        }

        IEnumerable<Measurement>[] columns = [.. _compressors.Select((_, i) => files.Select(file => file.Measurements[i]))];
        _output.WriteLine();
        WriteGroup(files.Count == 1 ? "Total of 1 file" : $"Total of {files.Count} files", [.. columns.Select(Measurement.Sum)]);
        _output.WriteLine("Mean of the files' bits per byte");
        foreach ((ICompressor compressor, IEnumerable<Measurement> column) in _compressors.Zip(columns))
        {
            WriteRow(compressor.Name, "", Bits(Measurement.MeanBitsPerByte(column)), "", "");
        }

        _output.WriteLine("Every file listed was restored exactly by every compressor.");
    }

    private static string Count(long bytes) => bytes.ToString("N0", CultureInfo.InvariantCulture);

    private static string Bits(double? bits) => bits?.ToString("F3", CultureInfo.InvariantCulture) ?? "-";

    private static string Speed(double? speed) => speed?.ToString("0.00 MB/s", CultureInfo.InvariantCulture) ?? "-";

    private void WriteGroup(string title, IReadOnlyList<Measurement> measurements)
    {
        _output.WriteLine($"{title} ({Count(measurements[0].Bytes)} bytes)");
        foreach ((ICompressor compressor, Measurement one) in _compressors.Zip(measurements))
        {
            WriteRow(
                compressor.Name, Count(one.CompressedBytes), Bits(one.BitsPerByte), Speed(one.CompressSpeed), Speed(one.DecompressSpeed));
        }

        _output.Flush();
    }

    private void WriteRow(string name, string bytes, string bits, string compress, string decompress) =>
        _output.WriteLine($"  {name.PadRight(_nameWidth)} {bytes,14} {bits,10} {compress,13} {decompress,13}".TrimEnd());
}
