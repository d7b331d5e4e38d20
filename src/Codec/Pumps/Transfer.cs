using System.Buffers;
using System.IO.Pipelines;

namespace Smz.Codec;

/// <summary>
/// Runs an <see cref="Engine"/> from a source to a destination, passing on each piece of output as soon as it exists.
/// </summary>
internal static class Transfer
{
    // A piece may be a whole block. Smaller writes let a pipe push back before it has to hold one.
    private const int PipeWrite = 64 << 10;

    public static SmzResult Run(
        Engine engine,
        Stream source,
        Stream destination,
        TimeSpan? flushTimeout,
        IProgress<SmzProgress>? progress,
        CancellationToken cancellation)
    {
        using StreamPump pump = new(source, engine, flushTimeout, progress);
        while (pump.Next(cancellation))
        {
            destination.Write(engine.Output.Span);
            destination.Flush();
            engine.Advance(engine.Output.Length);
        }

        return engine.Result;
    }

    /// <summary>Disposes the engine when done.</summary>
    public static async Task<SmzResult> RunAsync(
        Engine engine,
        PipeReader source,
        PipeWriter destination,
        TimeSpan? flushTimeout,
        IProgress<SmzProgress>? progress,
        CancellationToken cancellation)
    {
        using StreamPump pump = new(source.AsStream(leaveOpen: true), engine, flushTimeout, progress);
        try
        {
            FlushResult flush = default;
            while (!flush.IsCompleted && await pump.NextAsync(cancellation).ConfigureAwait(false))
            {
                int count = Math.Min(PipeWrite, engine.Output.Length);
                destination.Write(engine.Output.Span[..count]);
                engine.Advance(count);
                flush = await destination.FlushAsync(cancellation).ConfigureAwait(false);
                if (flush.IsCanceled)
                {
                    throw new OperationCanceledException("The flush of the destination was cancelled.");
                }
            }

            return engine.Result;
        }
        finally
        {
            engine.Dispose();
            await pump.StopReadingAsync().ConfigureAwait(false);
        }
    }
}
