using System.Diagnostics;
using Smz.Codec;

namespace Smz.Cli.Bench;

/// <summary>A private temporary folder in which compressors take a copy of a file there and back.</summary>
internal sealed class Workbench : IDisposable
{
    private const int ComparisonStep = 1 << 16;

    private readonly string _folder = MakeFolder();

    // Decompression happens away from the original, so that a program that does nothing cannot pass.
    private readonly DirectoryInfo _elsewhere;

    public Workbench() => _elsewhere = Directory.CreateDirectory(Path.Combine(_folder, "restored"));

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
        try
        {
            TimeSpan compressTime = Time(compressor.Compress, _folder);
            long compressedBytes = new FileInfo(Path.Combine(_folder, archive)).Length;
            IReadOnlyList<SmzShare> shares = compressor.Explain(Path.Combine(_folder, archive));
            File.Move(Path.Combine(_folder, archive), Path.Combine(_elsewhere.FullName, archive));
            TimeSpan decompressTime = Time(compressor.Decompress, _elsewhere.FullName);
            return HaveSameBytes(Original, Path.Combine(_elsewhere.FullName, Peer.Input))
                ? new(new FileInfo(Original).Length, compressedBytes, compressTime, decompressTime) { Shares = shares }
                : throw new InvalidDataException($"{compressor.Name} did not restore the file");
        }
        finally
        {
            File.Delete(Path.Combine(_folder, archive));
            Array.ForEach(_elsewhere.GetFiles(), file => file.Delete());
        }
    }

    /// <summary>May be called from a signal's thread while a measurement is under way.</summary>
    public void Dispose()
    {
        try
        {
            // Once it has another name, nothing more can be put in it.
            Directory.Move(_folder, _folder + ".old");
            Directory.Delete(_folder + ".old", recursive: true);
        }
        catch (IOException)
        {
            // A signal and the end of the run can both get here, and the second finds the folder gone.
        }
    }

    public static TimeSpan Time(Action<string> work, string folder)
    {
        long start = Stopwatch.GetTimestamp();
        work(folder);
        return Stopwatch.GetElapsedTime(start);
    }

    private static string MakeFolder()
    {
        try
        {
            return Directory.CreateTempSubdirectory("smz-bench-").FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new FileException(Path.GetTempPath(), "cannot make a temporary folder here (name another in TMPDIR)");
        }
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
}
