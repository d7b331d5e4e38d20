using System.Runtime.CompilerServices;

namespace Smz.Models.Numerics;

/// <summary>Native code in the host can change a thread's rounding mode, and every probability would change with it.</summary>
internal static class Rounding
{
    /// <exception cref="InvalidOperationException">This thread does not round to the nearest.</exception>
    public static void RequireNearest()
    {
        const float Tiny = 1e-10f;
        if (Sum(1, Tiny) != 1 || Sum(1, -Tiny) != 1)
        {
            throw new InvalidOperationException(
                "This thread's floating-point rounding mode has been changed. smz needs the default, which is to the nearest.");
        }
    }

    // The compiler would work out a sum of constants itself.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static float Sum(float a, float b) => a + b;
}
