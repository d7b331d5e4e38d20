namespace Smz.Codec;

/// <summary>
/// Lets a stream have one call at a time. Two would drive its engine at once, and corrupt the data without a sign.
/// </summary>
internal sealed class CallGuard
{
    private bool _isBusy;

    /// <exception cref="InvalidOperationException">Another call has not ended.</exception>
    public Call Enter() => Interlocked.Exchange(ref _isBusy, true)
        ? throw new InvalidOperationException("The stream is still busy with an earlier call. Await each before the next.")
        : new(this);

    internal readonly struct Call(CallGuard guard) : IDisposable
    {
        public async ValueTask EndAfter(ValueTask work)
        {
            using (this)
            {
                await work.ConfigureAwait(false);
            }
        }

        public void Dispose() => Volatile.Write(ref guard._isBusy, false);
    }
}
