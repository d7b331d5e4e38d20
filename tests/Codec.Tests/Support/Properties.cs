using CsCheck;

namespace Smz.Codec.Tests;

/// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Properties
{
    public static void Holds<T>(this Gen<T> values, int cases, Action<T> assert)
    {
        for (uint seed = 1; seed <= cases; seed++)
        {
            values.Sample(assert, seed: new PCG(1, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }

    public static void Holds<T1, T2>(this Gen<(T1, T2)> values, int cases, Action<T1, T2> assert) =>
        values.Holds(cases, pair => assert(pair.Item1, pair.Item2));

    public static void Holds<T1, T2, T3>(this Gen<(T1, T2, T3)> values, int cases, Action<T1, T2, T3> assert) =>
        values.Holds(cases, triple => assert(triple.Item1, triple.Item2, triple.Item3));
}
