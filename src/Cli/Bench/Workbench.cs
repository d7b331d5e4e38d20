using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Smz.Cli.Bench;

/// <summary>A private temporary folder in which compressors take a copy of a file there and back.</summary>
internal sealed class Workbench : IDisposable
{
    private const int ComparisonStep = 1 << 16;

    private readonly string _folder = Directory.CreateTempSubdirectory("smz-bench-").FullName;
    private readonly PosixSignalRegistration[] _signals;

    public Workbench() => _signals =
    [
        .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }
            .Select(signal => PosixSignalRegistration.Create(signal, _ => Remove())),
    ];

    private string Original => Path.Combine(_folder, Peer.Input);

    /// <summary>Takes the copy to be measured, so that all compressors read the same bytes and none can touch the file.</summary>
    public void Load(Stream source)
    {
        using FileStream copy = File.Create(Original);
        source.CopyTo(copy);
    }

    /// <exception cref="InvalidDataException">The round trip changed the data.</exception>
    public Measurement Measure(ICompressor compressor)
    {
        string archive = Peer.Input + compressor.Suffix;
        string elsewhere = Directory.CreateDirectory(Path.Combine(_folder, "restored")).FullName;
        try
        {
            TimeSpan compressTime = Time(compressor.Compress, _folder);
            long compressedBytes = new FileInfo(Path.Combine(_folder, archive)).Length;

            // Away from the original, so that a decompressor that does nothing cannot pass.
            File.Move(Path.Combine(_folder, archive), Path.Combine(elsewhere, archive));
            TimeSpan decompressTime = Time(compressor.Decompress, elsewhere);
            return HaveSameBytes(Original, Path.Combine(elsewhere, Peer.Input))
                ? new(new FileInfo(Original).Length, compressedBytes, compressTime, decompressTime)
                : throw new InvalidDataException("the round trip did not restore the file");
        }
        finally
        {
            File.Delete(Path.Combine(_folder, archive));
            Directory.Delete(elsewhere, recursive: true);
        }
    }

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        Remove();
    }

    private static TimeSpan Time(Action<string> work, string folder)
    {
        long start = Stopwatch.GetTimestamp();
        work(folder);
        return Stopwatch.GetElapsedTime(start);
    }

    private static bool HaveSameBytes(string originalPath, string restoredPath)
    {
        if (!File.Exists(restoredPath))
        {
            return false;
        }

        using FileStream original = File.OpenRead(originalPath), restored = File.OpenRead(restoredPath);
        byte[] expected = new byte[ComparisonStep], actual = new byte[ComparisonStep];
        while (true)
        {
            Span<byte> next = Fill(original, expected);
            if (!next.SequenceEqual(Fill(restored, actual)))
            {
                return false;
            }

            if (next.IsEmpty)
            {
                return true;
            }
        }

        static Span<byte> Fill(Stream stream, byte[] buffer) =>
            buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
    }

    private void Remove()
    {
        try
        {
            Directory.Delete(_folder, recursive: true);
        }
        catch (IOException)
        {
            // A signal and the end of the run can both get here, and the second finds the folder gone.
        }
    }
}
