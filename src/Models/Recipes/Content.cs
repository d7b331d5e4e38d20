namespace Smz.Models.Recipes;

/// <summary>The kinds of data that have side contexts of their own.</summary>
internal enum Content
{
    /// <summary>Natural language.</summary>
    Prose,

    /// <summary>Program source, markup, and any other text.</summary>
    Source,

    /// <summary>Text that is mostly delimited values: CSV, JSON, SQL dumps, logs.</summary>
    Fields,

    /// <summary>Binary data of no kind below.</summary>
    Binary,

    /// <summary>x86 machine code, 32-bit or 64-bit.</summary>
    X86,

    /// <summary>Fixed-length records, samples or rows of pixels.</summary>
    Records,

    /// <summary>A picture of one bit a pixel.</summary>
    Bitmap,

    /// <summary>arm64 machine code.</summary>
    Arm64,

    /// <summary>Sound, pixels or an array of numbers, whose layout is known.</summary>
    Samples,
}
