using System.Runtime.InteropServices;

namespace Smz.Models;

/// <summary>
/// The values that a table of weights starts from. They are files in Recipes/Priors, which <c>bench/Tuner priors</c> learns.
/// Each is part of the format from the release that first has a recipe name it.
/// </summary>
internal sealed class Prior
{
    /// <summary>A value is stored as a signed byte, in steps of one over this.</summary>
    public const int StepsPerUnit = 16;

    private byte[]? _bytes;

    /// <summary>Names a file, which is read when it is first needed.</summary>
    public Prior(string name) => Name = name;

    public Prior(string name, byte[] bytes) => (Name, _bytes) = (name, bytes);

    /// <summary>Leaves every value at zero.</summary>
    public static Prior None { get; } = new("none", []);

    public string Name { get; }

    public ReadOnlySpan<sbyte> Values => MemoryMarshal.Cast<byte, sbyte>(_bytes ??= Load());

    private byte[] Load()
    {
        using Stream file = typeof(Prior).Assembly.GetManifestResourceStream(Name)
            ?? throw new InvalidOperationException($"The build lacks the starting weights {Name}.");
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
