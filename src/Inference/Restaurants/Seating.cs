namespace Smz.Inference;

/// <summary>The sizes of the tables that serve one dish.</summary>
internal struct Seating
{
    // Most dishes never have a second table, and until then the counts say everything.
    private int[]? _sizes;
    private Counts _counts;

    public Seating(int[] sizes) => (_sizes, _counts) = (sizes.Length > 1 ? sizes : null, new Counts(sizes.Sum(), sizes.Length));

    public readonly Counts Counts => _counts;

    public readonly int this[int table] => _sizes?[table] ?? _counts.Customers;

    public readonly Seating Copy() => this with { _sizes = (int[]?)_sizes?.Clone() };

    public void OpenTable()
    {
        if (_counts.Tables > 0)
        {
            _sizes ??= [_counts.Customers, 0];
            if (_sizes.Length == _counts.Tables)
            {
                Array.Resize(ref _sizes, 2 * _sizes.Length);
            }
        }

        _sizes?[_counts.Tables] = 1;
        _counts.Customers++;
        _counts.Tables++;
    }

    /// <summary>Seats a customer at an occupied table, chosen in proportion to its size less the discount.</summary>
    public void Join(double discount, SeededRandom random)
    {
        if (_sizes is not null)
        {
            _sizes[ChooseTable(_sizes, discount, random)]++;
        }

        _counts.Customers++;
    }

    /// <summary>Removes a random customer, and says whether that left a table empty.</summary>
    public bool Leave(SeededRandom random)
    {
        bool emptied = _counts.Customers == 1;
        if (_sizes is not null)
        {
            int table = ChooseTable(_sizes, 0, random);
            emptied = --_sizes[table] == 0;
            if (emptied)
            {
                _sizes[table] = _sizes[_counts.Tables - 1];
            }
        }

        _counts.Customers--;
        _counts.Tables -= emptied ? 1 : 0;
        return emptied;
    }

    private readonly int ChooseTable(int[] sizes, double discount, SeededRandom random)
    {
        double remaining = random.NextDouble() * (_counts.Customers - (discount * _counts.Tables));
        int table = 0;
        while (table < _counts.Tables - 1 && (remaining -= sizes[table] - discount) >= 0)
        {
            table++;
        }

        return table;
    }
}
