using System.Buffers;

namespace Smz.Codec;

/// <summary>Drives an <see cref="Engine"/> from one span to another.</summary>
internal static class SpanPump
{
    /// <summary>
    /// Returns <see cref="OperationStatus.NeedMoreData"/> once all input is taken: at once, or if it
    /// <paramref name="waits"/>, after the output that other threads are still working on.
    /// </summary>
    public static OperationStatus Run(
        this Engine engine,
        ReadOnlySpan<byte> source,
        Span<byte> destination,
        ref int consumed,
        ref int written,
        bool isFinal,
        bool waits)
    {
        while (true)
        {
            switch (engine.Poll())
            {
                case Need.Nothing:
                    return OperationStatus.Done;
                case Need.Drain when written == destination.Length:
                    return OperationStatus.DestinationTooSmall;
                case Need.Drain:
                    written += engine.MoveOutputTo(destination[written..]);
                    break;
                case Need.Input when consumed < source.Length:
                    consumed += engine.Write(source[consumed..]);
                    break;
                case Need.Input when isFinal:
                    engine.EndInput();
                    break;
                case Need.Input when !waits || engine.Working is null:
                    return OperationStatus.NeedMoreData;
                default:
                    engine.Working!.Wait();
                    break;
            }
        }
    }

    /// <summary>Runs the engine over all of <paramref name="source"/>, into an array of just the right length.</summary>
    public static byte[] RunToArray(this Engine engine, ReadOnlySpan<byte> source)
    {
        ArrayBufferWriter<byte> output = new();
        OperationStatus status = OperationStatus.DestinationTooSmall;
        for (int consumed = 0; status != OperationStatus.Done;)
        {
            int written = 0;
            Span<byte> room = output.GetSpan(engine.Output.Length);
            status = engine.Run(source, room, ref consumed, ref written, isFinal: true, waits: true);
            output.Advance(written);
        }

        return output.WrittenSpan.ToArray();
    }

    public static bool TryRun(this Engine engine, ReadOnlySpan<byte> source, Span<byte> destination, out int written)
    {
        (int consumed, written) = (0, 0);
        OperationStatus status = engine.Run(source, destination, ref consumed, ref written, isFinal: true, waits: true);
        written = status == OperationStatus.Done ? written : 0;
        return status == OperationStatus.Done;
    }
}
