using CsCheck;

namespace Smz.Inference.Tests;

public class PairMapTests
{
    [Fact]
    public void A_map_agrees_with_a_dictionary_through_any_additions_and_removals() =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 9]).Array[0, 400].Sample(
            toggles =>
            {
                (PairMap map, Dictionary<(int, int), int> expected) = (new(), []);
                foreach ((int value, (int first, int second)) in toggles.Index())
                {
                    if (expected.Remove((first, second)))
                    {
                        map.Remove(first, second);
                    }
                    else
                    {
                        expected.Add((first, second), value);
                        map.Add(first, second, value);
                    }
                }

                return toggles.All(pair => map.Find(pair.Item1, pair.Item2) == expected.GetValueOrDefault(pair, PairMap.None));
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);
}
