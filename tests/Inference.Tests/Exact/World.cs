using System.Collections.Immutable;

namespace Smz.Inference.Tests;

/// <summary>
/// One way that a franchise can have seated its customers, with its probability. Every context has its own restaurant,
/// whose parent drops the context's first letter, so nothing here relies on collapsing or on Stirling numbers.
/// </summary>
internal sealed record World(ImmutableList<World.Table> Tables, double Probability)
{
    public static World Empty { get; } = new([], 1);

    /// <summary>Every way to seat one more customer.</summary>
    /// <param name="context">The restaurant.</param>
    /// <param name="dish">What the customer is served.</param>
    /// <param name="level">The discount and concentration at each depth.</param>
    /// <param name="baseProbability">The base distribution's probability of the dish.</param>
    public IEnumerable<World> Seat(string context, int dish, Func<int, (double, double)> level, double baseProbability)
    {
        (double discount, double concentration) = level(context.Length);
        Table[] here = [.. Tables.Where(table => table.Context == context)];
        double total = concentration + here.Sum(table => table.Size);
        IEnumerable<World> joined = Tables.Index()
            .Where(table => table.Item.Context == context && table.Item.Dish == dish)
            .Select(table => new World(
                Tables.SetItem(table.Index, table.Item with { Size = table.Item.Size + 1 }),
                Probability * (table.Item.Size - discount) / total));
        double opening = here.Length == 0 ? 1 : (concentration + (discount * here.Length)) / total;
        World opened = new(Tables.Add(new Table(context, dish, 1)), Probability * opening);
        return joined.Concat(context.Length == 0
            ? [opened with { Probability = opened.Probability * baseProbability }]
            : opened.Seat(context[1..], dish, level, baseProbability));
    }

    /// <summary>Every way to seat a text over the letters from a, with each letter at a given depth.</summary>
    public static IEnumerable<World> Of(
        string text, int alphabetSize, Func<int, int> depthAt, Func<int, (double, double)> level) =>
        Enumerable.Range(0, text.Length).Aggregate(
            (IEnumerable<World>)[Empty],
            (worlds, i) =>
                worlds.SelectMany(world => world.Seat(text[(i - depthAt(i))..i], text[i] - 'a', level, 1.0 / alphabetSize)));

    public int TablesFor(string context, int dish) => Tables.Count(table => table.Context == context && table.Dish == dish);

    internal sealed record Table(string Context, int Dish, int Size);
}
