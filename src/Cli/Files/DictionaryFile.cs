using Smz.Cli.Arguments;
using Smz.Cli.Posix;
using Smz.Codec;

namespace Smz.Cli.Files;

/// <summary>The dictionary of -D, and the file that it came from, which this run must not remove or overwrite.</summary>
internal sealed record DictionaryFile(SmzDictionary Dictionary, FileStatus? Status) : IDisposable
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
            ? new(new SmzDictionary(sample), source.Status)
            : throw new FileException(input.Name, "the dictionary is empty");
    }

    /// <summary>The settings, with this dictionary in use in both directions.</summary>
    public Settings AddTo(Settings settings) => settings with
    {
        Compression = settings.Compression with { Dictionary = Dictionary },
        Decompression = settings.Decompression with { Dictionary = Dictionary },
    };

    public void Dispose() => Dictionary.Dispose();
}
