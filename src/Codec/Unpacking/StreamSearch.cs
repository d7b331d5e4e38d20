namespace Smz.Codec;

/// <summary>
/// Finds the next stream of any packing. It remembers each packing's answer, so that no byte is searched twice.
/// </summary>
internal sealed class StreamSearch(Packing[] packings)
{
    /// <summary>A search that found nothing resumes this far back, to see the signs that the end of the bytes cut off.</summary>
    private const int Overlap = 2 << 10;

    private readonly (Sighting? Found, int SearchedTo)[] _answers = new (Sighting?, int)[packings.Length];

    /// <summary>Streams that start before this are passed over.</summary>
    public int From { get; set; }

    public void Reset()
    {
        From = 0;
        Array.Clear(_answers);
    }

    public Sighting? Next(ReadOnlySpan<byte> bytes)
    {
        Sighting? first = null;
        for (int i = 0; i < packings.Length; i++)
        {
            ref (Sighting? Found, int SearchedTo) answer = ref _answers[i];
            if (answer.Found?.Start < From)
            {
                answer = default;
            }

            if (answer.Found is null && answer.SearchedTo < bytes.Length && From < bytes.Length)
            {
                answer = (packings[i].Find(bytes, Math.Max(From, answer.SearchedTo - Overlap)), bytes.Length);
            }

            if (answer.Found?.Start < (first?.Start ?? int.MaxValue))
            {
                first = answer.Found;
            }
        }

        return first;
    }

    /// <summary>Follows the bytes when the first <paramref name="count"/> of them are dropped.</summary>
    public void Shift(int count)
    {
        From = Math.Max(0, From - count);
        foreach (ref (Sighting? Found, int SearchedTo) answer in _answers.AsSpan())
        {
            answer = (answer.Found is { } found ? found with { Start = found.Start - count } : null, answer.SearchedTo - count);
        }
    }
}
