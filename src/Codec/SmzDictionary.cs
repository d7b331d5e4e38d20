using System.Diagnostics.CodeAnalysis;
using K4os.Hash.xxHash;
using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// A sample of typical data, which the model reads before each block so that even a short message compresses well. Any bytes
/// will do. Keep one instance and share it, among threads too: the sample is read once, when it is first needed at a level.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "Dictionary is the established term in compression.")]
public sealed class SmzDictionary : IDisposable
{
    /// <summary>The longest sample: 64 MiB.</summary>
    public const int MaxLength = 64 << 20;

    // Compressed input names the recipe, so without a limit it could have the sample primed again and again.
    private const int MaxPrimed = 4;

    private readonly byte[] _sample;
    private readonly Lock _lock = new();
    private readonly List<PrimedModel> _primed = [];
    private readonly Dictionary<(ModelKind, int, bool), Recipe> _recipes = [];
    private volatile bool _isDisposed;

    /// <summary>Makes a dictionary from a copy of <paramref name="sample"/>.</summary>
    /// <param name="sample">Data like that which will be compressed.</param>
    /// <exception cref="ArgumentOutOfRangeException">The sample is longer than <see cref="MaxLength"/>.</exception>
    public SmzDictionary(ReadOnlySpan<byte> sample)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sample.Length, MaxLength, nameof(sample));
        _sample = sample.ToArray();
        Hash = XXH64.DigestOf(sample);
    }

    /// <summary>
    /// The part of the sample's hash that frames record, and that errors show. Their checks cover the whole hash.
    /// </summary>
    public uint Id => (ushort)Hash;

    /// <summary>The length of the sample.</summary>
    public int Length => _sample.Length;

    internal ulong Hash { get; }

    /// <summary>Makes a dictionary from the rest of <paramref name="source"/>, which need not be able to seek.</summary>
    /// <param name="source">The sample. It is left open.</param>
    /// <exception cref="InvalidDataException">The sample is longer than <see cref="MaxLength"/>.</exception>
    public static SmzDictionary Load(Stream source)
    {
        ArgumentNullException.ThrowIfNull(source);
        using MemoryStream sample = new();
        byte[] buffer = new byte[64 << 10];
        while (sample.Length <= MaxLength && source.Read(buffer.AsSpan()) is > 0 and int count)
        {
            sample.Write(buffer, 0, count);
        }

        return sample.Length <= MaxLength
            ? new(sample.GetBuffer().AsSpan(0, (int)sample.Length))
            : throw new InvalidDataException($"a dictionary can be at most {MaxLength >> 20} MiB long");
    }

    /// <summary>Picks the parts of many samples that best stand for them all. The same samples give the same result.</summary>
    /// <param name="samples">Typical messages or files. Long ones are cut into pieces, at line ends where there are any.</param>
    /// <param name="size">
    /// The length of the result, from 1 to <see cref="MaxLength"/>. It is shorter only if the samples are.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A sample to store, and to make a dictionary from.</returns>
    public static byte[] Train(IEnumerable<ReadOnlyMemory<byte>> samples, int size, CancellationToken cancellationToken = default)
        => TrainWithin(samples, size, long.MaxValue, cancellationToken);

    /// <summary>
    /// Trains within a limit. The samples are read once, and each is finished with before the next is asked for. If they are more
    /// than 32 MiB and four times <paramref name="size"/>, or than the limit allows, the choice is among an even share of them.
    /// </summary>
    /// <param name="samples">Typical messages or files, of any total length.</param>
    /// <param name="size">The length of the result.</param>
    /// <param name="memoryLimit">The most bytes to take: at least 8 MiB more than four times <paramref name="size"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A sample to store, and to make a dictionary from.</returns>
    public static byte[] TrainWithin(
        IEnumerable<ReadOnlyMemory<byte>> samples, int size, long memoryLimit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        Require.InRange(size, 1, MaxLength, nameof(size));
        Require.InRange(memoryLimit, DictionaryTrainer.LeastMemory(size), long.MaxValue, nameof(memoryLimit));
        return new DictionaryTrainer(size, memoryLimit).Train(samples, cancellationToken);
    }

    /// <summary>Frees the primed models. Blocks that are using one finish first, and any later use throws.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _primed.ForEach(primed => primed.Release());
            _primed.Clear();
        }
    }

    internal void ThrowIfDisposed() => ObjectDisposedException.ThrowIf(_isDisposed, this);

    internal Recipe RecipeFor(ModelKind model, int level, bool isMessage)
    {
        lock (_lock)
        {
            if (!_recipes.TryGetValue((model, level, isMessage), out Recipe? recipe))
            {
                recipe = isMessage ? Recipe.ForMessages(model, level, _sample) : Recipe.Choose(model, level, _sample);
                _recipes[(model, level, isMessage)] = recipe;
            }

            return recipe;
        }
    }

    /// <summary>A model that has read the sample and nothing else.</summary>
    internal ModelLease Lend(Recipe recipe, long memory, MemoryMeter meter, CancellationToken cancellation)
    {
        PrimedModel primed;
        lock (_lock)
        {
            ThrowIfDisposed();
            primed = _primed.Find(candidate => candidate.Matches(recipe, memory)) ?? new(_sample, recipe, memory);
            primed.AddUser();

            // The list is in order of last use.
            _primed.Remove(primed);
            _primed.Add(primed);
            if (_primed.Count > MaxPrimed)
            {
                _primed[0].Release();
                _primed.RemoveAt(0);
            }
        }

        return primed.Lend(meter, cancellation);
    }
}
