using System.Text.Json;
using System.Text.Json.Serialization;
using Smz.Cli.Platform;

namespace Smz.Cli.Bench;

/// <summary>One JSON document for scripts, written when the run is over. docs/benchmarks.md lists its fields.</summary>
internal sealed partial class JsonResultWriter(IReadOnlyList<ICompressor> compressors) : IResultWriter
{
    public void Add(FileResult file)
    {
    }

    public void Finish(IReadOnlyList<FileResult> files)
    {
        Document document = new(
            [.. compressors.Select(compressor => new Compressor(compressor.Name, compressor.Implementation))],
            [.. files.Select(file => new Input(NativeName.Escape(file.Path, controls: false), file.Bytes, Results([file])))],
            new(files.Count, files.Sum(file => file.Bytes), Results(files, withMean: true)));
        StandardStreams.PrintLine(JsonSerializer.Serialize(document, Context.Default.Document));
    }

    private Result[] Results(IReadOnlyList<FileResult> files, bool withMean = false) =>
    [
        .. compressors.Select((compressor, i) =>
        {
            Measurement[] column = [.. files.Select(file => file.Measurements[i])];
            Measurement sum = Measurement.Sum(column);
            return new Result(
                compressor.Name,
                sum.CompressedBytes,
                sum.BitsPerByte,
                withMean ? Measurement.MeanBitsPerByte(column) : null,
                sum.CompressTime.TotalSeconds,
                sum.DecompressTime.TotalSeconds,
                sum.CompressSpeed,
                sum.DecompressSpeed,
                sum.Shares is [] ? null : [.. sum.Shares.Select(one => new Share(one.Name, one.Length, one.CompressedLength))]);
        }),
    ];

    private sealed record Document(Compressor[] Compressors, Input[] Files, Total Total);

    private sealed record Compressor(string Name, string Implementation);

    private sealed record Input(string Path, long Bytes, Result[] Results);

    private sealed record Total(int Files, long Bytes, Result[] Results);

    private sealed record Result(
        string Compressor,
        long CompressedBytes,
        double? BitsPerByte,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? MeanBitsPerByte,
        double CompressSeconds,
        double DecompressSeconds,
        double? CompressMbPerSecond,
        double? DecompressMbPerSecond,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Share[]? Shares);

    private sealed record Share(string Name, long BytesIn, long BytesOut);

    [JsonSerializable(typeof(Document))]
    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true)]
    private sealed partial class Context : JsonSerializerContext;
}
