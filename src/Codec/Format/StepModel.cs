using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// Codes the steps of a block's plans, in both directions. It learns from plan to plan and needs nothing else of the block, so
/// a range can be traced through the copies without running a byte model.
/// </summary>
internal sealed class StepModel
{
    private const int Sources = Plan.MaxTracks - Step.Copy;

    // Sources from this one up share their statistics.
    private const int SourcesToldApart = 6;

    private readonly NumberModel[] _sources = NumberModel.Many(SourcesToldApart);
    private readonly NumberModel[] _lengths = NumberModel.Many(SourcesToldApart);
    private readonly NumberModel _skips = new();
    private readonly NumberModel _bases = new();
    private readonly NumberModel[] _distances = NumberModel.Many(2);

    // Versions of a file repeat at nearly one distance, so a distance is coded as a change to a recent one, or else to zero.
    private readonly long[] _recent = new long[4];
    private int _previous;

    /// <summary>Returns the step: an encoder's own, or the one that a decoder read, or null if that is none.</summary>
    public Step? Code<TCoder>(ref TCoder coder, Step step)
        where TCoder : struct, ICoder, allows ref struct
    {
        long source = _sources[_previous].Code(ref coder, step.Source - Step.Copy);
        _previous = (int)Math.Min(source, SourcesToldApart - 1);
        long length = _lengths[_previous].Code(ref coder, step.Length);
        long argument = (source + Step.Copy) switch
        {
            Step.Copy => CodeDistance(ref coder, step.Argument),
            Step.Stored => 0,
            _ => _skips.Code(ref coder, step.Argument),
        };
        return source < Sources && length is > 0 and <= ChunkHeader.MaxPlain
            ? new((int)source + Step.Copy, (int)length, argument)
            : null;
    }

    private long CodeDistance<TCoder>(ref TCoder coder, long distance)
        where TCoder : struct, ICoder, allows ref struct
    {
        int index = (int)Math.Min(_bases.Code(ref coder, NearestRecent(distance)), _recent.Length);
        distance = index == _recent.Length
            ? _distances[0].Code(ref coder, distance)
            : _recent[index] + Varint.Unfold(_distances[1].Code(ref coder, Varint.Fold(distance - _recent[index])));
        Array.Copy(_recent, 0, _recent, 1, Math.Min(index, _recent.Length - 1));
        return _recent[0] = distance;
    }

    private int NearestRecent(long distance)
    {
        // A change must be far shorter than the distance, since it costs a sign and pushes out the distance that it starts from.
        (int nearest, long least) = (_recent.Length, distance / 16);
        for (int i = _recent.Length - 1; i >= 0; i--)
        {
            long change = Math.Abs(distance - _recent[i]);
            (nearest, least) = change <= least ? (i, change) : (nearest, least);
        }

        return nearest;
    }
}
