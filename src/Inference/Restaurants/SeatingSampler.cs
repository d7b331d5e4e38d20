namespace Smz.Inference;

/// <summary>
/// Re-instantiates table sizes from the counts alone, by backward filtering and forward sampling
/// (Gasthaus and Teh 2010, section 5.2). z is the number of tables that the first i customers occupy.
/// </summary>
/// <remarks>
/// The backward message m_i(z) sums the potentials of equation 14 over the ways to get from z to the final t.
/// One message spans more orders of magnitude than a double does once t is in the hundreds,
/// so it is held as the ratios r_i(z) = m_i(z + 1) / m_i(z), which need no logarithms and no rescaling.
/// </remarks>
internal sealed class SeatingSampler(SeededRandom random, int maxRatios = 1 << 22)
{
    private double[] _ratios = [];

    /// <summary>Draws from CRP_ct(d), equation 2.</summary>
    public int[] Sample(Counts counts, double discount)
    {
        (int c, int t) = counts;
        int[] sizes = new int[t];
        Array.Fill(sizes, t == 1 ? c : 1);
        if (t == 1 || t == c)
        {
            return sizes;
        }

        // A dish too large to hold all its messages keeps the last of each block, and filters the block again when it is due.
        Chain chain = new(c, t, discount);
        int block = Math.Min(c - 1, Math.Max(maxRatios / chain.Width, (int)Math.Sqrt(c)));
        Stack<double[]> checkpoints = new([new double[chain.Width]]);
        for (int first = 2 + ((c - 2) / block * block); first > 2; first -= block)
        {
            Filter(chain, checkpoints.Peek(), first - 1, Math.Min(first + block - 1, c));
            checkpoints.Push(_ratios[..chain.Width]);
        }

        int[] joiners = new int[c - t];
        for (int first = 2, z = 1; first <= c; first += block)
        {
            int last = Math.Min(first + block - 1, c);
            Filter(chain, checkpoints.Pop(), first, last);
            for (int i = first; i <= last; i++)
            {
                if (random.Chance(chain.OpeningChance(i, z, _ratios.AsSpan((i - first) * chain.Width))))
                {
                    z++;
                }
                else
                {
                    sizes[joiners[i - 1 - z] = ChooseTable(joiners.AsSpan(0, i - 1 - z), z, discount)]++;
                }
            }
        }

        return sizes;
    }

    /// <summary>
    /// Equation 16. A table weighs 1 - d for its first customer and 1 for each who joined, so no search is needed.
    /// </summary>
    private int ChooseTable(ReadOnlySpan<int> joiners, int tables, double discount) =>
        random.Chance(joiners.Length / (joiners.Length + (tables * (1 - discount))))
            ? joiners[random.Next(joiners.Length)]
            : random.Next(tables);

    /// <summary>
    /// Fills in the messages from customer <paramref name="last"/> back to <paramref name="first"/>, a row each.
    /// </summary>
    private void Filter(Chain chain, double[] lastMessage, int first, int last)
    {
        int needed = checked((last - first + 1) * chain.Width);
        if (_ratios.Length < needed)
        {
            _ratios = new double[needed];
        }

        lastMessage.CopyTo(_ratios, needed - chain.Width);
        for (int i = last - 1; i >= first; i--)
        {
            Span<double> rows = _ratios.AsSpan((i - first) * chain.Width);
            chain.StepBack(i, rows.Slice(chain.Width, chain.Width), rows[..chain.Width]);
        }
    }

    private readonly record struct Chain(int Customers, int Tables, double Discount)
    {
        /// <summary>The most values that z can take for one i. A row starts at <see cref="Fewest"/>.</summary>
        public int Width { get; } = Math.Min(Tables, Customers - Tables + 1);

        /// <summary>The chance that customer i opens a table when those before occupy z (equation 15).</summary>
        public double OpeningChance(int i, int z, ReadOnlySpan<double> message)
        {
            if (z < Fewest(i))
            {
                return 1;
            }

            double ratio = message[z - Fewest(i)];
            return ratio / (ratio + i - 1 - (z * Discount));
        }

        /// <summary>m_i(z) = (i - z d) m_(i+1)(z) + m_(i+1)(z + 1), in ratios.</summary>
        public void StepBack(int i, ReadOnlySpan<double> later, Span<double> message)
        {
            (int fewest, int fewestLater, int most) = (Fewest(i), Fewest(i + 1), Math.Min(i, Tables));
            for (int z = fewest; z < most; z++)
            {
                double afterOpening = i - ((z + 1) * Discount) + later[z + 1 - fewestLater];
                message[z - fewest] = z < fewestLater
                    ? afterOpening
                    : afterOpening * later[z - fewestLater] / (i - (z * Discount) + later[z - fewestLater]);
            }

            // No more than t tables can be opened.
            message[most - fewest] = 0;
        }

        /// <summary>The fewest tables that i customers can occupy if there are to be t in the end.</summary>
        private int Fewest(int i) => Math.Max(1, Tables - (Customers - i));
    }
}
