namespace Smz.Inference.Tests;

/// <summary>The Chinese restaurant process by brute force. It shares no code with what it checks.</summary>
internal static class Crp
{
    /// <summary>Every seating of some customers, as the table of each, with its probability.</summary>
    public static IEnumerable<(int[] TableOf, double Probability)> Seatings(int customers, double concentration, double discount)
    {
        if (customers == 1)
        {
            return [([0], 1)];
        }

        return from before in Seatings(customers - 1, concentration, discount)
               let tables = before.TableOf.Max() + 1
               from table in Enumerable.Range(0, tables + 1)
               let weight = table == tables
                   ? concentration + (tables * discount)
                   : before.TableOf.Count(t => t == table) - discount
               select ((int[])[.. before.TableOf, table], before.Probability * weight / (concentration + customers - 1));
    }

    public static int[] Sizes(int[] tableOf) => [.. tableOf.CountBy(table => table).Select(table => table.Value)];
}
