using Smz.Models;

namespace Smz.Codec;

/// <summary>A run of a chunk's plain bytes, and where they come from.</summary>
/// <param name="Source">The number of a track, or <see cref="Copy"/>, or <see cref="Stored"/>.</param>
/// <param name="Length">The number of bytes.</param>
/// <param name="Argument">For a copy, how far back its source starts. For a track, see <see cref="TrackPiece.Skip"/>.</param>
internal readonly record struct Step(int Source, int Length, long Argument = 0)
{
    public const int Copy = -2;
    public const int Stored = -1;
}

/// <summary>Gives a track a fresh model, in place of any that it had.</summary>
internal sealed record Opening(int Track, Recipe Recipe, long Memory);

/// <summary>One track's share of a chunk's payload. If that is as long as its bytes, they are learned and not coded.</summary>
internal readonly record struct Part(int Track, int Length, int PayloadLength);

/// <summary>How a chunk's plain bytes are put together. It can be read without running a model.</summary>
/// <param name="Openings">The tracks that start with this chunk.</param>
/// <param name="Steps">The runs of bytes, in order.</param>
/// <param name="Parts">The tracks in the steps, from the lowest number. The stored bytes follow them in the payload.</param>
/// <param name="CopyCheck">See <see cref="Checks.AddCopy"/>.</param>
internal sealed record Plan(Opening[] Openings, Step[] Steps, Part[] Parts, uint CopyCheck = 0)
{
    public const int MaxTracks = 32;
    public const int MaxSteps = 4096;

    public int NovelLength => LengthOf(Steps, source => source != Step.Copy);

    public bool HasCopies => Array.Exists(Steps, step => step.Source == Step.Copy);

    /// <summary>The plan that a chunk without one stands for.</summary>
    public static Plan Simple(int source, ChunkHeader chunk) =>
        new([], [new(source, chunk.Length)], source < 0 ? [] : [new(source, chunk.Length, chunk.PayloadLength)]);

    public static int LengthOf(Step[] steps, Func<int, bool> isCounted)
    {
        int length = 0;
        foreach (Step step in steps)
        {
            length += isCounted(step.Source) ? step.Length : 0;
        }

        return length;
    }

    /// <summary>The parts that these steps call for, each with a payload as long as its bytes.</summary>
    public static Part[] PartsOf(Step[] steps)
    {
        Span<int> lengths = stackalloc int[MaxTracks];
        foreach (Step step in steps)
        {
            if (step.Source >= 0)
            {
                lengths[step.Source] += step.Length;
            }
        }

        Part[] parts = new Part[MaxTracks - lengths.Count(0)];
        for (int track = 0, count = 0; track < MaxTracks; track++)
        {
            if (lengths[track] > 0)
            {
                parts[count++] = new(track, lengths[track], lengths[track]);
            }
        }

        return parts;
    }

    /// <summary>The steps that have one source, in a chunk that starts at this plain offset.</summary>
    public TrackPiece[] PiecesOf(int source, long plain)
    {
        List<TrackPiece> pieces = [];
        int novel = 0;
        foreach (Step step in Steps)
        {
            if (step.Source == source)
            {
                pieces.Add(new(novel, step.Length, plain, (int)step.Argument));
            }

            plain += step.Length;
            novel += step.Source == Step.Copy ? 0 : step.Length;
        }

        return [.. pieces];
    }
}
