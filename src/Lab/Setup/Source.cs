namespace Smz.Lab;

/// <summary>
/// A model that is yet to be made, from training text or a saved file. It waits so that test text can first add its new
/// tokens to the vocabulary: they then have their share of the uniform base distribution, and nothing else.
/// </summary>
/// <param name="Vocabulary">The vocabulary of the training data.</param>
/// <param name="Create">Makes the model over the vocabulary as it then is.</param>
/// <param name="Names">The names of the training sequences, which a saved model does not have.</param>
internal sealed record Source(Vocabulary Vocabulary, Func<SequenceModel> Create, string[]? Names = null);
