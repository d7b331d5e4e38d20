namespace Smz.Inference;

/// <summary>
/// Removes a customer and seats them again, as many times as the dish has customers.
/// The two samplers of this kind differ in how they know whether the customer sat alone.
/// </summary>
internal abstract class ReseatingSampler(CollapsedTree tree, SeededRandom random) : GibbsSampler(tree, random)
{
    private readonly DishPath _path = new(tree);

    protected override void Resample(int dish)
    {
        for (int turn = Tree.Dishes[dish].Counts.Customers; turn > 0; turn--)
        {
            for (int at = dish; at != None;)
            {
                bool emptied = Leave(at);
                Tree.Change(at, -1, emptied ? -1 : 0);
                at = emptied ? Tree.Dishes[at].Parent : None;
            }

            _path.Trace(dish);
            for (int at = dish, step = 0; at != None; step++)
            {
                bool opens = _path.OpensTable(step, Random);
                Arrive(at, opens);
                Tree.Change(at, 1, opens ? 1 : 0);
                at = opens ? Tree.Dishes[at].Parent : None;
            }
        }
    }

    /// <summary>Called before a random customer leaves the counts. Says whether that empties a table.</summary>
    protected abstract bool Leave(int dish);

    /// <summary>Called before a customer is added to the counts.</summary>
    protected virtual void Arrive(int dish, bool opensTable)
    {
    }
}
