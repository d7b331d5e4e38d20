using Xunit.Abstractions;

namespace Smz.Codec.Tests;

public class MessageCorpusTests(ITestOutputHelper output)
{
    private static List<byte[]> Messages => Make.Lines(Corpora.Read("messages", "test.jsonl"));

    [CorpusFact("messages")]
    public void The_messages_take_no_more_than_in_release_1_as_frames_of_their_own()
    {
        using SmzDictionary dictionary = new(Corpora.Read("messages", "train.jsonl"));
        int total = Messages.Sum(message => Inspect.RoundTrip(message, new() { Dictionary = dictionary }).Length);
        output.WriteLine($"{total} bytes as frames of their own");

        Assert.InRange(total, 1, 36_914);
    }

    [CorpusFact("messages")]
    public void Flushing_after_each_message_costs_at_most_a_tenth()
    {
        byte[] all = Corpora.Read("messages", "test.jsonl");
        byte[] flushed = Make.Flushed(new(), [.. Messages, []]);
        int unflushed = SmzCodec.Compress(all).Length;
        output.WriteLine($"{flushed.Length} bytes flushed, {unflushed} unflushed");

        Assert.InRange(flushed.Length, 1, unflushed * 1.1);
        Assert.Equal(all, SmzCodec.Decompress(flushed));
    }
}
