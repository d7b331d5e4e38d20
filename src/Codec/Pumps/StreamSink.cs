using System.Runtime.ExceptionServices;

namespace Smz.Codec;

/// <summary>
/// Drives a <see cref="Compressor"/> with what the caller writes, and passes its output to a stream. After a failure there is no
/// telling how much got through, so the frame is never completed, and each later call throws that failure again.
/// </summary>
internal sealed class StreamSink(Compressor engine, Stream destination)
{
    private ExceptionDispatchInfo? _failure;

    public void Write(ReadOnlySpan<byte> input) => Run(input, flushes: false);

    public ValueTask WriteAsync(ReadOnlyMemory<byte> input, CancellationToken cancellation) =>
        RunAsync(input, flushes: false, cancellation);

    public void Flush() => Run([], flushes: true);

    public ValueTask FlushAsync(CancellationToken cancellation) => RunAsync(default, flushes: true, cancellation);

    public void End()
    {
        if (_failure is null)
        {
            engine.EndInput();
            Flush();
        }
    }

    public ValueTask EndAsync()
    {
        if (_failure is not null)
        {
            return default;
        }

        engine.EndInput();
        return FlushAsync(default);
    }

    private void Run(ReadOnlySpan<byte> input, bool flushes)
    {
        _failure?.Throw();
        try
        {
            for (; !input.IsEmpty; input = input[engine.Write(input)..])
            {
                Drain();
            }

            if (flushes)
            {
                engine.Flush();
                Drain();
                destination.Flush();
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
    }

    private async ValueTask RunAsync(ReadOnlyMemory<byte> input, bool flushes, CancellationToken cancellation)
    {
        // A call that is cancelled before it starts has changed nothing, so it is no failure of the stream.
        _failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
        try
        {
            using (cancellation.Register(engine.Abort))
            {
                for (; !input.IsEmpty; input = input[engine.Write(input.Span)..])
                {
                    await DrainAsync(cancellation).ConfigureAwait(false);
                }

                if (flushes)
                {
                    engine.Flush();
                    await DrainAsync(cancellation).ConfigureAwait(false);
                    await destination.FlushAsync(cancellation).ConfigureAwait(false);
                }
            }

            // The engine may have been stopped at the last moment.
            cancellation.ThrowIfCancellationRequested();
        }
        catch (Exception exception)
        {
            // The engine saw a token of its own, which the caller would not recognise.
            bool isCallers = exception is OperationCanceledException && cancellation.IsCancellationRequested;
            Fail(isCallers ? new OperationCanceledException(cancellation) : exception);
        }
    }

    /// <summary>Passes on output until the engine wants input or is done.</summary>
    private void Drain()
    {
        while (engine.Poll() is (Need.Drain or Need.Wait) and Need need)
        {
            if (need == Need.Wait)
            {
                engine.Working!.Wait();
                continue;
            }

            destination.Write(engine.Output.Span);
            engine.Advance(engine.Output.Length);
        }
    }

    private async ValueTask DrainAsync(CancellationToken cancellation)
    {
        while (engine.Poll() is (Need.Drain or Need.Wait) and Need need)
        {
            if (need == Need.Wait)
            {
                await engine.Working!.ConfigureAwait(false);
                continue;
            }

            await destination.WriteAsync(engine.Output, cancellation).ConfigureAwait(false);
            engine.Advance(engine.Output.Length);
        }
    }

    private void Fail(Exception exception)
    {
        _failure = ExceptionDispatchInfo.Capture(exception);
        engine.Dispose();
        _failure.Throw();
    }
}
