using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>Range checks whose errors name the option that was set, not its setter's <c>value</c>.</summary>
internal static class Require
{
    public static T InRange<T>(T value, T least, T most, [CallerMemberName] string option = "")
        where T : struct, IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, option);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, option);
        return value;
    }

    public static T? InRange<T>(T? value, T least, T most, [CallerMemberName] string option = "")
        where T : struct, IComparable<T> => value is { } given ? InRange(given, least, most, option) : null;
}
