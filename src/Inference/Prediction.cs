namespace Smz.Inference;

/// <summary>How a model treats test data. The first two differ only for the sequence memoizer.</summary>
public enum Prediction
{
    /// <summary>The counts stay fixed. A context that was collapsed into an edge is brought back by fragmenting.</summary>
    Fragment = 0,

    /// <summary>The counts stay fixed. A context that was collapsed into an edge is predicted from that edge's parent.</summary>
    Parent = 1,

    /// <summary>Each symbol is counted once it has been predicted. The model forgets the test data afterwards.</summary>
    Online = 2,
}
