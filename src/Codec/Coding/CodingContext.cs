using Smz.Models;

namespace Smz.Codec;

/// <summary>What all the blocks of one job share.</summary>
/// <param name="Dictionary">The dictionary, for the blocks that have one.</param>
/// <param name="Meter">Counts the memory that they take.</param>
internal sealed record CodingContext(SmzDictionary? Dictionary, MemoryMeter Meter)
{
    public CodingContext(SmzDecompressionOptions options)
        : this(options.Dictionary, new(options.MemoryLimit ?? MemoryBudget.Available)) =>
        (SkipChecks, Observer) = (options.SkipChecks, options.Observer);

    /// <inheritdoc cref="SmzDecompressionOptions.SkipChecks"/>
    public bool SkipChecks { get; }

    /// <inheritdoc cref="Track.Observer"/>
    public Action<long, double, int, Recipe>? Observer { get; }

    public ulong DictionaryHash(BlockHeader header) => header.DictionaryId is null ? 0 : Dictionary!.Hash;

    /// <exception cref="InvalidDataException">The block needs another dictionary than this one.</exception>
    public void RequireDictionary(BlockStart block)
    {
        if (block.Header.DictionaryId is { } needed && needed != Dictionary?.Id)
        {
            throw Dictionary is null
                ? Errors.MissingDictionary(needed, block.Offset)
                : Errors.WrongDictionary(needed, Dictionary.Id, block.Offset);
        }
    }

    public Track FirstTrack(BlockHeader header) => header.DictionaryId is null
        ? FreshTrack(header.Recipe, header.ModelMemory)
        : new(header.Recipe, token => Dictionary!.Lend(header.Recipe, header.ModelMemory, Meter, token)) { Observer = Observer };

    public Track FreshTrack(Recipe recipe, long memory) =>
        new(recipe, _ => ModelLease.Fresh(recipe, memory, Meter)) { Observer = Observer };
}
