using MathNet.Numerics.Distributions;

namespace Smz.Inference;

/// <summary>
/// The discount and concentration that the restaurants at each depth share. Those not fixed have Beta(1, 1) and
/// Gamma(1, 1) priors, and are sampled through the auxiliary variables of Teh (2006), which make both conjugate.
/// </summary>
internal sealed class Levels
{
    private const double FirstDiscount = 0.75;
    private const double FirstConcentration = 1;

    /// <summary>Keeps a draw from rounding to the ends of its range.</summary>
    private const double Margin = 1e-9;

    private readonly PitmanYor[] _levels;
    private readonly bool _samplesDiscounts;
    private readonly bool _samplesConcentrations;

    public Levels(int count, ModelOptions options)
    {
        IReadOnlyList<double> discounts = options.Discounts ?? [FirstDiscount];
        double concentration = options.Concentration ?? FirstConcentration;
        _levels = [.. Enumerable.Range(0, count)
            .Select(depth => new PitmanYor(discounts[Math.Min(depth, discounts.Count - 1)], concentration))];
        (_samplesDiscounts, _samplesConcentrations) = (options.Discounts is null, options.Concentration is null);
    }

    public Levels(int count, ModelReader reader)
    {
        (_samplesDiscounts, _samplesConcentrations) = (reader.Flag("discount flag"), reader.Flag("concentration flag"));
        _levels = [.. Enumerable.Range(0, count)
            .Select(_ => new PitmanYor(PitmanYor.ReadDiscount(reader), PitmanYor.ReadConcentration(reader)))];
    }

    public PitmanYor this[int depth] => _levels[depth];

    public void Write(BinaryWriter writer)
    {
        writer.Write(_samplesDiscounts);
        writer.Write(_samplesConcentrations);
        foreach (PitmanYor level in _levels)
        {
            writer.Write(level.Discount);
            writer.Write(level.Concentration);
        }
    }

    public void Resample(Franchise franchise, SeededRandom random)
    {
        if (!_samplesDiscounts && !_samplesConcentrations)
        {
            return;
        }

        Evidence[] evidence = new Evidence[_levels.Length];
        foreach (int restaurant in franchise.Restaurants())
        {
            int depth = franchise[restaurant].Depth;
            evidence[depth].AddRestaurant(franchise[restaurant].Counts, _levels[depth], random);
        }

        foreach ((int restaurant, _, Seating seating) in franchise.Dishes())
        {
            int depth = franchise[restaurant].Depth;
            evidence[depth].AddTables(seating, _levels[depth].Discount, random);
        }

        for (int depth = 0; depth < _levels.Length; depth++)
        {
            _levels[depth] = new PitmanYor(
                _samplesDiscounts ? evidence[depth].DrawDiscount(random) : _levels[depth].Discount,
                _samplesConcentrations ? evidence[depth].DrawConcentration(random) : _levels[depth].Concentration);
        }
    }

    /// <summary>The sums of the auxiliary variables x, y and z at one depth.</summary>
    private struct Evidence
    {
        private double _logX;
        private long _openedByConcentration;
        private long _openedByDiscount;
        private long _joinedDespiteDiscount;

        public void AddRestaurant(Counts counts, PitmanYor level, SeededRandom random)
        {
            if (counts.Customers > 1)
            {
                _logX += Math.Log(Beta.Sample(random, level.Concentration + 1, counts.Customers - 1));
            }

            for (int i = 1; i < counts.Tables; i++)
            {
                bool y = random.Chance(level.Concentration / (level.Concentration + (level.Discount * i)));
                (y ? ref _openedByConcentration : ref _openedByDiscount)++;
            }
        }

        public void AddTables(Seating seating, double discount, SeededRandom random)
        {
            for (int table = 0; table < seating.Counts.Tables; table++)
            {
                for (int j = 1; j < seating[table]; j++)
                {
                    bool z = random.Chance((j - 1) / (j - discount));
                    _joinedDespiteDiscount += z ? 0 : 1;
                }
            }
        }

        public readonly double DrawDiscount(SeededRandom random) =>
            Math.Clamp(Beta.Sample(random, 1 + _openedByDiscount, 1 + _joinedDespiteDiscount), Margin, 1 - Margin);

        public readonly double DrawConcentration(SeededRandom random) =>
            Math.Clamp(Gamma.Sample(random, 1 + _openedByConcentration, 1 - _logX), Margin, PitmanYor.MaxConcentration);
    }
}
