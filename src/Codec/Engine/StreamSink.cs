namespace Smz.Codec;

/// <summary>Drives a <see cref="Compressor"/> with what the caller writes, and passes its output to a stream.</summary>
internal sealed class StreamSink(Compressor engine, Stream destination)
{
    private bool _hasFailed;

    public void Write(ReadOnlySpan<byte> input)
    {
        while (!input.IsEmpty)
        {
            Drain();
            input = input[Feed(input, default)..];
        }
    }

    public async ValueTask WriteAsync(ReadOnlyMemory<byte> input, CancellationToken cancellation)
    {
        while (!input.IsEmpty)
        {
            await DrainAsync(cancellation).ConfigureAwait(false);
            input = input[Feed(input.Span, cancellation)..];
        }
    }

    public void Flush()
    {
        engine.Flush();
        Drain();
        destination.Flush();
    }

    public async Task FlushAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        engine.Flush();
        await DrainAsync(cancellation).ConfigureAwait(false);
        await destination.FlushAsync(cancellation).ConfigureAwait(false);
    }

    public void End()
    {
        if (!_hasFailed)
        {
            engine.EndInput();
            Flush();
        }
    }

    public Task EndAsync()
    {
        if (_hasFailed)
        {
            return Task.CompletedTask;
        }

        engine.EndInput();
        return FlushAsync(default);
    }

    /// <summary>Gives the engine what it will take, and returns how much. Input that it misses leaves a gap.</summary>
    private int Feed(ReadOnlySpan<byte> input, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return engine.Write(input);
        }
        catch
        {
            Fail();
            throw;
        }
    }

    /// <summary>Passes on output until the engine wants input or is done.</summary>
    private void Drain()
    {
        ThrowIfFailed();
        try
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
        catch
        {
            Fail();
            throw;
        }
    }

    private async ValueTask DrainAsync(CancellationToken cancellation)
    {
        ThrowIfFailed();
        try
        {
            while (engine.Poll() is (Need.Drain or Need.Wait) and Need need)
            {
                cancellation.ThrowIfCancellationRequested();
                if (need == Need.Wait)
                {
                    await engine.Working!.WaitAsync(cancellation).ConfigureAwait(false);
                    continue;
                }

                await destination.WriteAsync(engine.Output, cancellation).ConfigureAwait(false);
                engine.Advance(engine.Output.Length);
            }
        }
        catch
        {
            Fail();
            throw;
        }
    }

    // There is no telling how much of the input or output got through, so the frame can never be completed.
    private void Fail()
    {
        _hasFailed = true;
        engine.Dispose();
    }

    private void ThrowIfFailed()
    {
        if (_hasFailed)
        {
            throw new InvalidOperationException("The stream cannot be written after a write has failed or been cancelled.");
        }
    }
}
