using System.Globalization;
using System.Reflection;

namespace Smz.Tuner;

/// <summary>Reads and changes a recipe's settings by name, such as <c>Tree.LongestPath</c>.</summary>
internal static class Change
{
    /// <summary>Applies changes such as <c>GlanceDoubt=0.1,Tree.LongestPath=4</c> to a copy of the settings.</summary>
    /// <remarks>A list is cut to that many items, and a part that is set to 0 is left out.</remarks>
    public static T Apply<T>(T settings, string changes)
        where T : class
    {
        foreach (string change in changes.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            settings = change.Split('=') is [string name, string text]
                && double.TryParse(text, CultureInfo.InvariantCulture, out double value)
                ? (T)With(settings, name.Split('.'), value)
                : throw new ArgumentException($"{change} is not of the form Name=number");
        }

        return settings;
    }

    /// <summary>The present value of a setting: an <see cref="int"/> or a <see cref="float"/>.</summary>
    public static object Read(object settings, string name) =>
        name.Split('.').Aggregate(settings, (owner, part) => Property(owner, part).GetValue(owner)!);

    private static object With(object owner, ReadOnlySpan<string> path, double value)
    {
        PropertyInfo property = Property(owner, path[0]);
        object copy = typeof(object).GetMethod("MemberwiseClone", BindingFlags.Instance | BindingFlags.NonPublic)!
            .Invoke(owner, null)!;
        property.SetValue(copy, property.GetValue(owner) switch
        {
            var part when path.Length > 1 => With(part!, path[1..], value),
            Array list => First(list, (int)value),
            int or long or float => Convert.ChangeType(value, property.PropertyType, CultureInfo.InvariantCulture),
            _ => value == 0 ? null : throw new ArgumentException($"{path[0]} can only be left out, with 0"),
        });
        return copy;
    }

    private static Array First(Array list, int count)
    {
        Array first = Array.CreateInstanceFromArrayType(list.GetType(), Math.Min(count, list.Length));
        Array.Copy(list, first, first.Length);
        return first;
    }

    private static PropertyInfo Property(object? owner, string name) =>
        owner?.GetType().GetProperty(name) ?? throw new ArgumentException($"this level has no setting {name}");
}
