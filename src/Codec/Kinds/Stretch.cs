using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>What part some bytes play in the input.</summary>
internal enum Role
{
    Ordinary,

    /// <summary>No model would shrink it, so it is stored.</summary>
    Noise,

    /// <summary>Numbers whose layout a header has given.</summary>
    Samples,

    TarHeader,

    /// <summary>What unpacking has noted, so that the packed bytes can be rebuilt.</summary>
    Bookkeeping,
}

/// <summary>What one model should read. All of a block's bytes of one kind make one track.</summary>
/// <param name="Role">Their part in the input.</param>
/// <param name="Content">The contexts that suit them.</param>
/// <param name="Parameter">Their stride or packed layout, if the content has one.</param>
internal readonly record struct Kind(Role Role, Content Content = Content.Binary, long Parameter = 0)
{
    public static Kind Noise => new(Role.Noise);
}

/// <summary>A run of a block's novel bytes that are of one kind.</summary>
/// <param name="Start">Where it starts among them.</param>
/// <param name="Length">Its length.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="Origin">The plain offset from which its rows, samples or pages are counted.</param>
internal readonly record struct Stretch(int Start, int Length, Kind Kind, long Origin)
{
    /// <summary>Whether a file of an archive starts here, which makes a change of kind likely.</summary>
    public bool StartsFile { get; init; }

    public int End => Start + Length;

    public Range Range => Start..End;

    /// <summary>Adds it to a list in pieces of this length. The last takes the remainder.</summary>
    public void CutInto(List<Stretch> pieces, int length)
    {
        for (int start = Start; start < End; start = pieces[^1].End)
        {
            int taken = End - start < 2 * length ? End - start : length;
            pieces.Add(this with { Start = start, Length = taken, StartsFile = StartsFile && start == Start });
        }
    }
}
