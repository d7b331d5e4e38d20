using K4os.Hash.xxHash;
using Smz.Cli.Arguments;
using Smz.Cli.Platform;
using Smz.Cli.Streams;
using Smz.Codec;

namespace Smz.Cli.Files;

/// <summary>The dictionary of -D, and the file that it came from, which this run must not remove or overwrite.</summary>
internal sealed record DictionaryFile(SmzDictionary Dictionary, FileStatus? Status, ulong Hash) : IDisposable
{
    public static DictionaryFile Load(string path)
    {
        Input input = Input.Named(path);
        if (input.Status?.Kind == FileKind.Folder)
        {
            throw new FileException(input.Name, "is a directory (make a dictionary from it with --train)");
        }

        using Source source = Source.OpenToRead(input);
        byte[] sample = source.ReadToEnd(SmzDictionary.MaxLength) ?? throw new FileException(
            input.Name, $"a dictionary holds at most {ByteSize.Format(SmzDictionary.MaxLength)} (make one with --train)");
        return sample.Length > 0
            ? new(new SmzDictionary(sample), source.Status, XXH64.DigestOf(sample))
            : throw new FileException(input.Name, "the dictionary is empty");
    }

    /// <summary>
    /// Whether a path leads to the dictionary. Its content counts too, since -D may have had it through a pipe or from a copy.
    /// </summary>
    public bool IsAt(string path)
    {
        Input file = new(path, FileStatus.Of(path));
        if (file.Status is not { IsRegular: true } status)
        {
            return false;
        }

        return status.SharesDataWith(Status) || (status.Size == Dictionary.Length && HashOf(file) == Hash);
    }

    /// <summary>The settings, with this dictionary in use in both directions.</summary>
    public Settings AddTo(Settings settings) => settings with
    {
        Compression = settings.Compression with { Dictionary = Dictionary },
        Decompression = settings.Decompression with { Dictionary = Dictionary },
    };

    public void Dispose() => Dictionary.Dispose();

    private static ulong HashOf(Input file)
    {
        using Source source = Source.OpenToRead(file);
        return HashingStream.HashOf(source.Stream);
    }
}
