namespace Smz.Codec;

/// <summary>The tracks of one block, by number.</summary>
internal sealed class Tracks : IDisposable
{
    private readonly Track?[] _tracks = new Track[Plan.MaxTracks];
    private readonly CodingContext _context;

    public Tracks(BlockHeader header, CodingContext context) => (_tracks[0], _context) = (context.FirstTrack(header), context);

    public Track this[int number] => _tracks[number]!;

    public void Open(Opening[] openings)
    {
        foreach (Opening opening in openings)
        {
            _tracks[opening.Track]?.Dispose();
            _tracks[opening.Track] = _context.FreshTrack(opening.Recipe, opening.Memory);
        }
    }

    public void Dispose() => Array.ForEach(_tracks, track => track?.Dispose());
}
