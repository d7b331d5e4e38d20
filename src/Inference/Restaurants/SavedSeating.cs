namespace Smz.Inference;

/// <summary>
/// Saves or restores the tables of a <see cref="Franchise"/>. Its real customers are named first, which fixes the dishes
/// and their order. Going from the deepest dishes up, each one's customers are then known before its tables are read,
/// so no file can describe a franchise whose counts disagree.
/// </summary>
internal sealed class SavedSeating(Franchise franchise)
{
    private readonly List<(int Restaurant, int Symbol, int Customers)> _dishes = [];
    private readonly PairMap _indexOf = new();

    public int DishCount => _dishes.Count;

    public void Name(int restaurant, int symbol)
    {
        for (int at = restaurant; at != None && _indexOf.Find(at, symbol) == None; at = franchise[at].Parent)
        {
            _indexOf.Add(at, symbol, _dishes.Count);
            _dishes.Add((at, symbol, 0));
        }

        AddCustomers(restaurant, symbol, 1);
    }

    public void Write(BinaryWriter writer)
    {
        foreach (int dish in DeepestFirst())
        {
            Seating seating = franchise.SeatingOf(_dishes[dish].Restaurant, _dishes[dish].Symbol);
            writer.Write7BitEncodedInt(seating.Counts.Tables);
            for (int table = 0; table < seating.Counts.Tables - 1; table++)
            {
                writer.Write7BitEncodedInt(seating[table]);
            }
        }
    }

    public void Read(ModelReader reader)
    {
        foreach (int dish in DeepestFirst())
        {
            (int restaurant, int symbol, int unseated) = _dishes[dish];
            int[] sizes = new int[reader.Integer(1, franchise.OneTablePerDish ? 1 : unseated, "number of tables")];
            for (int table = 0, after = sizes.Length - 1; after >= 0; table++, after--)
            {
                sizes[table] = after == 0 ? unseated : reader.Integer(1, unseated - after, "table size");
                unseated -= sizes[table];
            }

            franchise.Restore(restaurant, symbol, new Seating(sizes));
            if (restaurant != Franchise.Root)
            {
                AddCustomers(franchise[restaurant].Parent, symbol, sizes.Length);
            }
        }
    }

    private IEnumerable<int> DeepestFirst() =>
        Enumerable.Range(0, _dishes.Count).OrderByDescending(dish => franchise[_dishes[dish].Restaurant].Depth);

    private void AddCustomers(int restaurant, int symbol, int customers)
    {
        int dish = _indexOf.Find(restaurant, symbol);
        _dishes[dish] = (restaurant, symbol, _dishes[dish].Customers + customers);
    }
}
