namespace Smz.Inference;

/// <summary>
/// Saves and restores a <see cref="SuffixTree"/> that holds the customers for some positions of the training data.
/// </summary>
internal static class SavedTree
{
    public static void Write(BinaryWriter writer, SuffixTree tree, Corpus training, IEnumerable<int> positions, byte[] depths)
    {
        tree.WriteParameters(writer);
        SavedSeating seating = new(tree.Franchise);
        foreach (int position in positions)
        {
            if (tree.IsVariable)
            {
                writer.Write7BitEncodedInt(depths[position]);
            }

            seating.Name(tree.Descend(training.History(position), depths[position], 0), training.Symbols[position]);
        }

        seating.Write(writer);
    }

    /// <summary>Reads the rest of a tree whose parameters have been read, and fills in the depths of its positions.</summary>
    public static void Read(ModelReader reader, SuffixTree tree, Corpus training, IEnumerable<int> positions, byte[] depths)
    {
        SavedSeating seating = new(tree.Franchise);
        foreach (int position in positions)
        {
            ReadOnlySpan<int> history = training.History(position);
            int limit = tree.DepthLimit(history);
            depths[position] = (byte)(tree.IsVariable ? reader.Integer(0, limit, "depth") : limit);
            seating.Name(tree.Descend(history, depths[position], 1), training.Symbols[position]);

            // Each dish takes a byte further on, so a short file cannot ask for a huge tree.
            ModelReader.Require(seating.DishCount <= reader.Remaining, "number of dishes");
        }

        seating.Read(reader);
    }
}
