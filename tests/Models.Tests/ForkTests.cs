namespace Smz.Models.Tests;

public class ForkTests
{
    private static readonly byte[] Primer = Shapes.Medley(2000);
    private static readonly byte[] Message =
        [.. Samples.Text(300, seed: 2), .. Shapes.Csv(100), .. Shapes.MachineCode(100), .. new byte[200]];

    public static TheoryData<int> EveryRecipeForBytes =>
        [.. ByteModelTests.Representatives.Where(id => ByteModelTests.Numbered(id).Layout is null)];

    [Theory]
    [MemberData(nameof(EveryRecipeForBytes))]
    public void A_rewound_fork_predicts_as_its_origin_would(int id)
    {
        using ByteModel origin = Primed(id, 32 << 20, Primer);
        using ByteModel fork = origin.Fork();
        List<float[]> traces = [Recorder.Trace(fork, Message)];

        // From no change at all, through a few journalled lines, to more than the journal holds.
        foreach (int length in new[] { 0, 1, 5, 30, 3000 })
        {
            fork.Rewind();
            fork.Learn(Message.Concat(Primer).Take(length).ToArray());
            fork.Rewind();
            traces.Add(Recorder.Trace(fork, Message));
        }

        float[] expected = Recorder.Trace(origin, Message);
        Assert.All(traces, trace => Assert.True(trace.AsSpan().SequenceEqual(expected)));
    }

    [Theory]
    [InlineData(ModelKind.Vpylm)]
    [InlineData(ModelKind.Mixed)]
    public void Many_short_messages_leave_no_trace_in_a_large_fork(ModelKind kind)
    {
        byte[] primer = [.. Samples.Text(150_000), .. Samples.Noise(50_000)];
        using ByteModel origin = Primed(Recipe.Choose(kind, 6, Samples.Text(1000)).Id, 128 << 20, primer);
        using ByteModel fork = origin.Fork();
        for (int start = 0; start < primer.Length - 200; start += 997)
        {
            fork.Learn([.. primer.AsSpan(start, 100), .. Samples.Text(100, (ulong)start)]);
            fork.Rewind();
        }

        Assert.Equal(origin.Learn(primer), fork.Learn(primer));
    }

    [Fact]
    public void A_fork_rewinds_across_a_restart()
    {
        using ByteModel origin = Primed(0, ByteModel.MinMemory, Primer);
        using ByteModel fork = origin.Fork();
        fork.Learn(Samples.Noise(400_000));
        Assert.True(fork.Restarts > 0);

        fork.Rewind();

        Assert.Equal(origin.Learn(Primer), fork.Learn(Primer));
    }

    [Fact]
    public void A_fork_rewinds_after_its_coder_has_thrown()
    {
        using ByteModel origin = Primed(Recipe.Choose(ModelKind.Mixed, 6, Message).Id, 32 << 20, [.. Primer, .. new byte[500]]);
        using ByteModel fork = origin.Fork();
        fork.Learn([1, 2, 3]);
        Assert.Throws<IOException>(() =>
        {
            Broken coder = default;
            fork.Encode(ref coder, Message);
        });

        fork.Rewind();

        Assert.Equal(origin.Learn([0, .. Primer]), fork.Learn([0, .. Primer]));
    }

    [Fact]
    public void Only_a_fork_of_an_unchanged_model_can_be_rewound()
    {
        using ByteModel changed = Primed(0, ByteModel.MinMemory, Message);
        using ByteModel forkOfChanged = changed.Fork();
        ByteModel disposed = changed.Fork();
        using ByteModel forkOfDisposed = disposed.Fork();
        changed.Learn([1]);
        disposed.Dispose();

        Assert.Throws<InvalidOperationException>(changed.Rewind);
        Assert.Throws<InvalidOperationException>(forkOfChanged.Rewind);
        Assert.Throws<InvalidOperationException>(forkOfDisposed.Rewind);
    }

    private static ByteModel Primed(int id, long memory, byte[] primer)
    {
        ByteModel model = new(ByteModelTests.Numbered(id), memory);
        model.Learn(primer);
        return model;
    }

    private struct Broken : ICoder
    {
        public readonly bool CodeGuess(float probability, bool isRight) => isRight;

        public readonly int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble) => throw new IOException();
    }
}
