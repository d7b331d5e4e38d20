namespace Smz.Inference;

/// <summary>Groups documents by the symbols that they favour: spherical k-means over tf-idf vectors.</summary>
internal sealed class DocumentClusters
{
    private const int MostStarts = 50;
    private const int MostRounds = 30;

    /// <summary>With many documents the starts end in much the same place, so fewer are tried.</summary>
    private const int DocumentsInAllStarts = 5000;

    private readonly (int Symbol, double Weight)[][] _documents;
    private readonly int[] _clusterOf;

    /// <summary>The sum of each cluster's vectors, and the square of its length.</summary>
    private readonly double[][] _sums;
    private readonly double[] _squares;

    /// <summary>Deals the documents at random, and then moves each to its best cluster until none moves.</summary>
    private DocumentClusters((int, double)[][] documents, int alphabetSize, int clusters, SeededRandom random)
    {
        (_documents, _squares) = (documents, new double[clusters]);
        _sums = Array.ConvertAll(_squares, _ => new double[alphabetSize]);
        _clusterOf = Array.ConvertAll(random.Permutation(documents.Length), turn => turn % clusters);
        for (int document = 0; document < documents.Length; document++)
        {
            Count(document, 1);
        }

        bool moved = true;
        for (int round = 0; round < MostRounds && moved; round++)
        {
            moved = false;
            for (int document = 0; document < documents.Length; document++)
            {
                moved |= Move(document);
            }
        }
    }

    /// <summary>The sum of the cosines between each document and its cluster.</summary>
    private double Fit => _squares.Sum(Math.Sqrt);

    /// <summary>The cluster of each sequence, from the best of several starts. The cluster with the most text is 0.</summary>
    public static int[] Find(Corpus corpus, int clusters, SeededRandom random)
    {
        (int, double)[][] documents = Vectors(corpus);
        int[] best = Enumerable.Range(0, Math.Clamp(DocumentsInAllStarts / (1 + documents.Length), 1, MostStarts))
            .Select(_ => new DocumentClusters(documents, corpus.AlphabetSize, clusters, random))
            .MaxBy(start => start.Fit)!._clusterOf;
        List<int> largestFirst = [.. best.Index().GroupBy(document => document.Item, document => corpus[document.Index].Length)
            .OrderByDescending(lengths => lengths.Sum()).Select(cluster => cluster.Key)];
        return Array.ConvertAll(best, largestFirst.IndexOf);
    }

    /// <summary>Vectors of length 1. The square root keeps a few much-repeated symbols from deciding.</summary>
    private static (int, double)[][] Vectors(Corpus corpus)
    {
        KeyValuePair<int, int>[][] counts = [.. Enumerable.Range(0, corpus.SequenceCount)
            .Select(document => corpus[document].ToArray().CountBy(symbol => symbol).ToArray())];
        Dictionary<int, int> documentsWith = new(counts.SelectMany(own => own).CountBy(count => count.Key));
        double Weight(KeyValuePair<int, int> count) =>
            Math.Sqrt(count.Value) * Math.Log((counts.Length + 1.0) / documentsWith[count.Key]);
        return Array.ConvertAll(counts, own =>
        {
            double length = Math.Sqrt(own.Sum(count => Weight(count) * Weight(count)));
            return Array.ConvertAll(own, count => (count.Key, Weight(count) / length));
        });
    }

    private bool Move(int document)
    {
        int before = _clusterOf[document];
        Count(document, -1);
        _clusterOf[document] = Enumerable.Range(0, _sums.Length)
            .MaxBy(cluster => Math.Sqrt(SquareWith(document, cluster, 1)) - Math.Sqrt(_squares[cluster]));
        Count(document, 1);
        return _clusterOf[document] != before;
    }

    private void Count(int document, int sign)
    {
        int cluster = _clusterOf[document];
        _squares[cluster] = SquareWith(document, cluster, sign);
        foreach ((int symbol, double weight) in _documents[document])
        {
            _sums[cluster][symbol] += sign * weight;
        }
    }

    /// <summary>The squared length that a cluster's sum would have with a document added or taken away.</summary>
    private double SquareWith(int document, int cluster, int sign)
    {
        double product = 0;
        foreach ((int symbol, double weight) in _documents[document])
        {
            product += weight * _sums[cluster][symbol];
        }

        return Math.Max(0, _squares[cluster] + (2 * sign * product) + 1);
    }
}
