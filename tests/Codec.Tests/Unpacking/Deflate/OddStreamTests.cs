namespace Smz.Codec.Tests;

/// <summary>Such streams do not pay, so these tests go to the packing itself.</summary>
public class OddStreamTests
{
    [Fact]
    public void Any_valid_stream_is_rebuilt_whole_and_in_pieces()
    {
        DeflatePacking packing = new();
        for (ulong seed = 1; seed <= 36; seed++)
        {
            OddDeflate stream = new(seed, blocks: 1 + (int)(seed % 12));
            Assert.Equal(stream.Plain, Packed.Inflate(stream.Bytes));
            AssertRebuilds(packing, stream, goal: int.MaxValue);
            AssertRebuilds(packing, stream, goal: 100 + (int)(37 * seed));
        }
    }

    [Fact]
    public void One_endless_fixed_block_is_rebuilt() =>
        AssertRebuilds(new(), new OddDeflate(seed: 1, blocks: 1, BlockPart.MaxTokens + 5000, type: 1), goal: int.MaxValue);

    [Fact]
    public void Empty_blocks_alone_are_rebuilt() =>
        AssertRebuilds(new(), new OddDeflate(seed: 1, blocks: 50, tokens: 0), goal: 1);

    private static void AssertRebuilds(DeflatePacking packing, OddDeflate odd, int goal)
    {
        byte[] bytes = odd.Bytes;
        PackedDeflate stream = new(packing, trailerLength: 0, inside: null, layout: null);
        GrowingBuffer plain = new(1 << 20);
        (Reading reading, int at) = (default, 0);
        for (; reading.Stop == ReadingStop.Full; at += reading.Length - (reading.EndsInsideByte ? 1 : 0))
        {
            (int start, int history) = (plain.Length, Math.Min(plain.Length, stream.History));
            reading = stream.Read(bytes.AsSpan(at), plain, goal);
            GrowingBuffer notes = new(1 << 20);
            stream.Describe(bytes.AsSpan(at, reading.Length), plain.Span[(start - history)..], history, notes, default);
            stream.MoveOn();

            byte[] rebuilt = new byte[reading.Length];
            NoteReader note = new(notes.Span);
            Assert.Equal(rebuilt.Length, packing.Repack(ref note, plain.Span[(start - history)..], rebuilt, default));
            Assert.Equal(bytes[at..(at + reading.Length)], rebuilt);
        }

        Assert.Equal((ReadingStop.Ended, bytes.Length), (reading.Stop, at));
        Assert.True(plain.Span.SequenceEqual(odd.Plain));
    }
}
