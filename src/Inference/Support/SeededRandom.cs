namespace Smz.Inference;

/// <summary>SplitMix64. <see cref="Random"/> does not promise the same numbers for a seed in later versions of .NET.</summary>
internal sealed class SeededRandom(ulong seed) : Random
{
    private ulong _state = seed;

    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>Draws an index in proportion to its weight.</summary>
    public int Choose(ReadOnlySpan<double> weights)
    {
        double remaining = NextDouble() * weights.Sum();
        int chosen = 0;
        for (int i = 0; i < weights.Length && remaining >= 0; i++)
        {
            // Rounding can leave a little over at the end, which must not go to an impossible choice.
            chosen = weights[i] > 0 ? i : chosen;
            remaining -= weights[i];
        }

        return chosen;
    }

    public int[] Permutation(int count)
    {
        int[] items = new int[count];
        for (int i = 0; i < count; i++)
        {
            int other = Next(i + 1);
            items[i] = items[other];
            items[other] = i;
        }

        return items;
    }

    protected override double Sample() => NextDouble();

    private ulong NextBits()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
