using System.Diagnostics;

namespace Smz.Codec;

/// <summary>
/// Feeds an <see cref="Engine"/> from a stream until it has output. While other threads are working, or a flush is due, it
/// reads in the background, so that a silent source holds nothing back.
/// </summary>
internal sealed class StreamPump(
    Stream source, Engine engine, TimeSpan? flushTimeout = null, IProgress<SmzProgress>? progress = null)
    : IDisposable
{
    private const int FirstBufferSize = 4 << 10;
    private const int FullBufferSize = 64 << 10;

    private readonly CancellationTokenSource _abandon = new();

    // Not pooled: a read that was abandoned may still write to it.
    private byte[] _buffer = new byte[FirstBufferSize];
    private ReadOnlyMemory<byte> _unread;
    private Task<int>? _reading;
    private SmzProgress _reported;

    // Only time spent waiting for the source counts. Otherwise slow compression of a fast source would flush at every read.
    private TimeSpan _waited;
    private long _waitStart;

    private enum Move
    {
        Return,
        Finish,
        Read,
        WaitForWorkers,
        Race,
    }

    /// <summary>
    /// Whether the source may be read by others between calls, or after them. A read in the background would take their bytes.
    /// </summary>
    public bool SharesSource { get; init; }

    private TimeSpan UntilFlush => flushTimeout is { } timeout && engine is Compressor { HasUnflushed: true }
        ? TimeSpan.FromTicks(Math.Max(0, (timeout - _waited).Ticks))
        : Timeout.InfiniteTimeSpan;

    /// <summary>Returns true when the engine has output, and false when it has no more.</summary>
    public bool Next(CancellationToken cancellation)
    {
        while (true)
        {
            switch (Plan(cancellation))
            {
                case Move.Return:
                    return true;
                case Move.Finish:
                    return false;
                case Move.Read:
                    Accept(source.Read(Room().Span));
                    break;
                case Move.WaitForWorkers:
                    engine.Working!.Wait(cancellation);
                    break;
                default:
                    _reading ??= ReadOnAnotherThread(Room());
                    Task.WaitAny(Runners(), (int)Math.Ceiling(UntilFlush.TotalMilliseconds), cancellation);
                    EndRace();
                    break;
            }
        }
    }

    /// <inheritdoc cref="Next"/>
    public async ValueTask<bool> NextAsync(CancellationToken cancellation)
    {
        while (true)
        {
            switch (Plan(cancellation))
            {
                case Move.Return:
                    return true;
                case Move.Finish:
                    return false;
                case Move.Read:
                    Accept(await source.ReadAsync(Room(), cancellation).ConfigureAwait(false));
                    break;
                case Move.WaitForWorkers:
                    await engine.Working!.WaitAsync(cancellation).ConfigureAwait(false);
                    break;
                default:
                    _reading ??= source.ReadAsync(Room(), _abandon.Token).AsTask();
                    Task race = Task.WhenAny(Runners()).WaitAsync(UntilFlush, cancellation);
                    await race.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    EndRace();
                    break;
            }
        }
    }

    /// <summary>Cancels a read that is still pending, and waits until the source is free for its owner's use.</summary>
    public async ValueTask StopReadingAsync()
    {
        if (_reading is Task reading)
        {
            await _abandon.CancelAsync().ConfigureAwait(false);
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose()
    {
        _abandon.Cancel();
        _abandon.Dispose();
    }

    /// <summary>Does all that needs no waiting, and says what to do then.</summary>
    private Move Plan(CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            Need need = engine.Poll();
            Report(need == Need.Nothing ? new(engine.Result.BytesRead, engine.Result.BytesWritten) : engine.Progress);
            if (need != Need.Input)
            {
                return need switch { Need.Drain => Move.Return, Need.Wait => Move.WaitForWorkers, _ => Move.Finish };
            }

            if (UntilFlush == Timeout.InfiniteTimeSpan)
            {
                _waited = TimeSpan.Zero;
            }

            if (!_unread.IsEmpty)
            {
                _unread = _unread[engine.Write(_unread.Span)..];
            }
            else if (_reading is { IsCompleted: true } done)
            {
                _reading = null;
                Accept(done.GetAwaiter().GetResult());
            }
            else if (_reading is not null && UntilFlush == TimeSpan.Zero)
            {
                ((Compressor)engine).Flush();
            }
            else
            {
                // A source that can seek is a file or memory, which never leaves a reader waiting.
                bool mayHoldBack = !source.CanSeek && (engine.Working is not null || UntilFlush != Timeout.InfiniteTimeSpan);
                _waitStart = Stopwatch.GetTimestamp();
                if (mayHoldBack && SharesSource)
                {
                    return engine.IsInsideRecord ? Move.Read : Move.WaitForWorkers;
                }

                return mayHoldBack || _reading is not null ? Move.Race : Move.Read;
            }
        }
    }

    private Task<int> ReadOnAnotherThread(Memory<byte> room) => Task.Run(() => source.Read(room.Span));

    private Task[] Runners() => engine.Working is { } working ? [_reading!, working] : [_reading!];

    private void EndRace() => _waited += Stopwatch.GetElapsedTime(_waitStart);

    private Memory<byte> Room() => _buffer.AsMemory(0, Math.Min(_buffer.Length, engine.ReadLimit));

    private void Accept(int count)
    {
        _unread = _buffer.AsMemory(0, count);
        if (count == 0)
        {
            engine.EndInput();
        }
        else if (count == FirstBufferSize && _buffer.Length < FullBufferSize)
        {
            _buffer = new byte[FullBufferSize];
        }
    }

    private void Report(SmzProgress current)
    {
        if (current != _reported)
        {
            progress?.Report(_reported = current);
        }
    }
}
