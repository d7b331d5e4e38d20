using System.IO.Compression;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Smz.Codec;

namespace Smz.Benchmarks;

/// <summary>SmzStream beside the streams of System.IO.Compression, on Calgary's book1.</summary>
[Config(typeof(WithSizes))]
[WarmupCount(1)]
[IterationCount(5)]
public class StreamBenchmarks
{
    private byte[] _compressed = [];

    public enum Kind
    {
        GZip,
        Brotli,
        Smz,
    }

    [ParamsAllValues]
    public Kind Codec { get; set; }

    [Params(CompressionLevel.Fastest, CompressionLevel.Optimal, CompressionLevel.SmallestSize)]
    public CompressionLevel Level { get; set; }

    private static byte[] Input { get; } = Corpora.Read("calgary", "book1");

    [GlobalSetup]
    public void Prepare()
    {
        _compressed = Compress();
        if (!Decompress().AsSpan().SequenceEqual(Input))
        {
            throw new InvalidDataException($"{Codec} did not restore its input.");
        }
    }

    [Benchmark]
    public byte[] Compress()
    {
        MemoryStream output = new();
        using (Stream writer = Codec switch
        {
            Kind.GZip => new GZipStream(output, Level),
            Kind.Brotli => new BrotliStream(output, Level),
            _ => new SmzStream(output, Level),
        })
        {
            writer.Write(Input);
        }

        return output.ToArray();
    }

    [Benchmark]
    public byte[] Decompress()
    {
        MemoryStream input = new(_compressed), output = new();
        using Stream reader = Codec switch
        {
            Kind.GZip => new GZipStream(input, CompressionMode.Decompress),
            Kind.Brotli => new BrotliStream(input, CompressionMode.Decompress),
            _ => new SmzStream(input, CompressionMode.Decompress),
        };
        reader.CopyTo(output);
        return output.ToArray();
    }

    private sealed class WithSizes : ManualConfig
    {
        public WithSizes() => AddColumn(new SizeColumn());
    }

    /// <summary>A compressor's time means little without its size.</summary>
    private sealed class SizeColumn : IColumn
    {
        public string Id => nameof(SizeColumn);

        public string ColumnName => "Bytes";

        public string Legend => $"The compressed size of the input's {Input.Length:N0} bytes";

        public bool AlwaysShow => true;

        public bool IsNumeric => true;

        public ColumnCategory Category => ColumnCategory.Custom;

        public int PriorityInCategory => 0;

        public UnitType UnitType => UnitType.Dimensionless;

        public bool IsAvailable(Summary summary) => true;

        public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) =>
            GetValue(summary, benchmarkCase);

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
        {
            StreamBenchmarks benchmark = new()
            {
                Codec = (Kind)benchmarkCase.Parameters[nameof(Codec)],
                Level = (CompressionLevel)benchmarkCase.Parameters[nameof(Level)],
            };
            return $"{benchmark.Compress().Length:N0}";
        }
    }
}
