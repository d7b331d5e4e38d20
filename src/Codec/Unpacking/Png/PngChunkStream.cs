using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>The IDAT chunks of one PNG, from the first one's data to the end of the last one's.</summary>
internal sealed class PngChunkStream(int firstLength, Sighting inside) : PackedStream
{
    private const int SeamLength = PngChunkPacking.SeamLength;

    // The data that is left in the chunk, at the bookmark and after the last piece.
    private int _left = firstLength;
    private int _nextLeft;
    private int _seams;

    public override int Number => PngChunkPacking.Id;

    public override Sighting? Inside => inside;

    public override Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal)
    {
        (_nextLeft, _seams) = (_left, 0);
        for (int at = 0; ; at += SeamLength, _seams++)
        {
            int run = Math.Min(Math.Min(_nextLeft, goal), packed.Length - at);
            plain.Add(packed.Slice(at, run));
            (at, goal, _nextLeft) = (at + run, goal - run, _nextLeft - run);
            if (goal == 0 || _nextLeft > 0 || at + SeamLength > packed.Length)
            {
                return new(at, goal == 0 ? ReadingStop.Full : ReadingStop.Starved);
            }

            _nextLeft = BinaryPrimitives.ReadInt32BigEndian(packed[(at + 4)..]);
            if (_nextLeft < 0 || !packed[(at + 8)..].StartsWith(PngChunkPacking.DataType))
            {
                return new(at, ReadingStop.Ended);
            }
        }
    }

    public override int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation)
    {
        notes.AddNumber(_seams);
        if (_seams > 0)
        {
            notes.AddNumber(_left);
        }

        for (int i = 0, run = _left; i < _seams; i++)
        {
            ReadOnlySpan<byte> seam = packed.Slice(run, SeamLength);
            bool isCrcRight = BinaryPrimitives.ReadUInt32BigEndian(seam) == PngChunkPacking.CrcOf(packed[..run]);
            notes.AddNumber(isCrcRight ? 0 : 1);
            notes.Add(isCrcRight ? [] : seam[..4]);
            packed = packed[(run + SeamLength)..];
            run = BinaryPrimitives.ReadInt32BigEndian(seam[4..]);
            notes.AddNumber(run);
        }

        return _seams;
    }

    public override void MoveOn() => _left = _nextLeft;
}
