using Smz.Cli.Arguments;
using Smz.Cli.Platform;
using Smz.Codec;

namespace Smz.Cli.Reporting;

/// <summary>
/// A listing as text. As in gzip's, the sizes and the ratio come first, the name comes last, and no cell has a space.
/// </summary>
internal sealed class ListTable(Verbosity verbosity)
{
    private bool _needsHeading = verbosity != Verbosity.Quiet;

    public void PrintRow(ListedFile file)
    {
        if (_needsHeading)
        {
            string[] headings = ["compressed", "uncompressed", "ratio", "level", "memory", "frames", "blocks", "dictionary"];
            Print(headings, "uncompressed_name");
            _needsHeading = false;
        }

        SmzListing listing = file.Listing;
        Print(
            [
                .. Sizes(listing.CompressedLength, listing.UncompressedLength),
                listing.Level > 0 ? $"{listing.Level}" : file.Model,
                Memory(listing.MemoryNeeded),
                $"{listing.Frames}",
                $"{listing.Blocks}",
                file.Dictionary ?? "-",
            ],
            NativeName.Escape(file.UncompressedName));
        if (verbosity == Verbosity.Verbose)
        {
            // Like all else that -v tells, they go to standard error. Scripts can count on one row for each file.
            ErrorDisplay.PrintLine(string.Join('\n', Shares.Table(listing.Shares)));
        }
    }

    public void PrintTotals(List<ListedFile> files)
    {
        if (files.Count > 1 && verbosity != Verbosity.Quiet)
        {
            (long compressed, long uncompressed) = ListedFile.Total(files);
            string memory = Memory(files.Max(file => file.Listing.MemoryNeeded));
            string frames = $"{files.Sum(file => file.Listing.Frames)}", blocks = $"{files.Sum(file => file.Listing.Blocks)}";
            Print([.. Sizes(compressed, uncompressed), "-", memory, frames, blocks, "-"], "(totals)");
        }
    }

    private static string[] Sizes(long compressed, long uncompressed) =>
        [$"{compressed}", $"{uncompressed}", Ratio.Format(compressed, uncompressed)];

    private static string Memory(long bytes) => ByteSize.Format(bytes).Replace(" ", "", StringComparison.Ordinal);

    private void Print(string[] cells, string name)
    {
        string details = verbosity == Verbosity.Verbose ? $" {cells[5],6} {cells[6],6} {cells[7],10}" : "";
        StandardStreams.PrintLine($"{cells[0],14} {cells[1],14} {cells[2],7} {cells[3],5} {cells[4],8}{details} {name}");
    }
}
