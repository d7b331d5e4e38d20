namespace Smz.Report.Sections;

/// <summary>Every level and model beside every peer, as a table and as the chart.</summary>
internal static class Overview
{
    public static string Measure(Run run)
    {
        Scorecard[] levels = Scorecard.OfLevels(run);
        Scorecard[] models = [Scorecard.Of(run, run.Smz("--model=sm")), Scorecard.Of(run, run.Smz("--model=vpylm"))];
        Scorecard[] peers = [.. Peer.All.Select(peer => Scorecard.Of(run, peer))];
        Chart.Draw(levels, peers, run.Page.ChartPath);

        Table table = new(["", "Calgary, mean bits per byte", "silesia, bytes", "everyday, bytes", .. Result.CostHeadings]);
        foreach (Scorecard card in levels.Concat(models).Concat(peers))
        {
            table.Add(
            [
                card.Name,
                Format.Number(card.Calgary.MeanBitsPerByte, Format.Bits),
                Format.Number(card.Silesia.CompressedBytes, Format.Count),
                Format.Number(card.Everyday.CompressedBytes, Format.Count),
                .. (card.Silesia with { PeakMiB = card.PeakMiB }).CostCells,
            ]);
        }

        return table.ToString();
    }
}
