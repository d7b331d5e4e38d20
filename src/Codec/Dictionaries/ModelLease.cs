using Smz.Models;

namespace Smz.Codec;

/// <summary>A model for the length of one block: either its own, or a fork on loan from a <see cref="PrimedModel"/>.</summary>
internal sealed class ModelLease(ByteModel model, PrimedModel? lender) : IDisposable
{
    // A fork that has read more has grown, and would hold that memory while it waited for the next short message.
    private const int MaxReusedAfter = 1 << 20;

    private long _bytesRead;
    private bool _hasEnded;

    public ByteModel Use(int bytesToRead)
    {
        _bytesRead += bytesToRead;
        return model;
    }

    public void Dispose() => End(reusable: _bytesRead <= MaxReusedAfter);

    /// <summary>Ends the lease of a model that a failure may have left halfway through a byte.</summary>
    public void Discard() => End(reusable: false);

    private void End(bool reusable)
    {
        if (_hasEnded)
        {
            return;
        }

        _hasEnded = true;
        if (lender is null || !reusable || !lender.TryKeep(model))
        {
            model.Dispose();
        }

        lender?.Release();
    }
}
