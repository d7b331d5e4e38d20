namespace Smz.Models;

/// <summary>How one number is stored.</summary>
internal enum SampleType
{
    UInt8,
    Int8,
    UInt16,
    Int16,
    UInt24,
    Int24,
    UInt32,
    Int32,
    Float16,
    BFloat16,
    Float32,
    Float64,
}

/// <summary>How numbers lie in a run of bytes.</summary>
/// <param name="Type">Each number's type.</param>
/// <param name="IsBigEndian">Whether its most significant byte comes first.</param>
/// <param name="Channels">How many numbers make one instant of sound, or one pixel.</param>
/// <param name="RowLength">The bytes in a row, or 0 for a series. Padding counts as samples, so it must be whole ones.</param>
internal readonly record struct SampleLayout(SampleType Type, bool IsBigEndian, int Channels, int RowLength)
{
    public const int MaxChannels = 16;
    public const int MaxRowLength = 256 << 10;

    /// <summary>The bytes in one number.</summary>
    public int Width => Type switch
    {
        SampleType.UInt8 or SampleType.Int8 => 1,
        SampleType.UInt24 or SampleType.Int24 => 3,
        SampleType.UInt32 or SampleType.Int32 or SampleType.Float32 => 4,
        SampleType.Float64 => 8,
        _ => 2,
    };

    /// <summary>The bytes after which the layout repeats.</summary>
    public int Period => RowLength > 0 ? RowLength : Width * Channels;

    public bool IsValid => Type is >= SampleType.UInt8 and <= SampleType.Float64 && Channels is > 0 and <= MaxChannels
        && (RowLength == 0 || (RowLength >= Width * Channels && RowLength <= MaxRowLength && RowLength % Width == 0));

    /// <summary>The layout that a file's number stands for, or null if there is none.</summary>
    public static SampleLayout? Unpack(long packed)
    {
        SampleLayout layout =
            new((SampleType)(packed & 15), (packed & 16) != 0, (int)((packed >> 5) & 15) + 1, (int)(packed >> 9));
        return layout.IsValid && layout.Pack() == packed ? layout : null;
    }

    public long Pack() => ((long)RowLength << 9) + ((Channels - 1) << 5) + (IsBigEndian ? 16 : 0) + (int)Type;
}
