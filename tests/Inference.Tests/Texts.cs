namespace Smz.Inference.Tests;

internal static class Texts
{
    /// <summary>Sequences over the letters from a.</summary>
    public static Corpus Letters(int alphabetSize, params string[] sequences) =>
        new(alphabetSize, sequences.Select(sequence => sequence.Select(letter => letter - 'a').ToArray()));

    public static Corpus Bytes(byte[] bytes) => new(256, Array.ConvertAll(bytes, value => (int)value));

    /// <summary>Text in lines, as the automata paper reads it.</summary>
    public static Corpus Lines(string text) => Letters(27, text.Replace(' ', (char)('z' + 1)).Split('\n'));

    public static Corpus Alice(string file) => Lines(File.ReadAllText(Corpora.PathOf("alice", file)));
}
