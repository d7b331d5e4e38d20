using Smz.Cli.Arguments;
using Smz.Codec;

namespace Smz.Cli.Reporting;

/// <summary>One entry of a listing.</summary>
internal sealed record ListedFile(string Name, string UncompressedName, SmzListing Listing)
{
    public string Model => Flags.ModelNames[(int)Listing.Model];

    public string? Dictionary => Listing.DictionaryId is { } id ? $"{id:x4}" : null;

    public static (long Compressed, long Uncompressed) Total(List<ListedFile> files) =>
        (files.Sum(file => file.Listing.CompressedLength), files.Sum(file => file.Listing.UncompressedLength));
}
