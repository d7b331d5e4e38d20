namespace Smz.Codec;

/// <summary>Finds a place in a list that is in order.</summary>
internal static class BinarySearch
{
    /// <summary>How many of the first items pass a test that, once it has failed, fails for all later ones.</summary>
    public static int CountWhile<T>(List<T> items, Func<T, bool> test)
    {
        (int low, int high) = (0, items.Count);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = test(items[middle]) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
