using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Jobs;
using Smz.Cli.Reporting;
using Smz.Codec;

namespace Smz.Cli.Commands;

/// <summary>-l: says what the headers of each input hold, without decoding.</summary>
internal static class ListCommand
{
    public static void Run(Settings settings, Report report)
    {
        List<ListedFile> files = [];
        ListTable? table = settings.Json ? null : new ListTable(settings.Verbosity);
        foreach (Input input in InputFinder.Find(settings, report))
        {
            ListedFile? file = null;
            report.Attempt(input.Name, () => file = Read(input, settings, report));
            if (file is not null)
            {
                files.Add(file);
                table?.PrintRow(file);
            }

            report.Print();
        }

        if (table is null)
        {
            ListJson.Print(files);
        }
        else
        {
            table.PrintTotals(files);
        }
    }

    private static ListedFile Read(Input input, Settings settings, Report report)
    {
        using Source source = Source.Open(input, settings);
        SmzListing listing = SmzCodec.List(source.Stream);
        if (listing.HasTrailingData)
        {
            report.Warn(Transcoder.DescribeTrailingData(input.Name, listing.CompressedLength));
        }

        string original = input.IsStandardInput ? "stdout" : Suffixes.Restore(input.Path, settings) ?? input.Path;
        return new ListedFile(input.Name, original, listing);
    }
}
