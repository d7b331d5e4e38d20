using System.Runtime.InteropServices;
using Smz.Models;
using Smz.Models.Clues;
using Smz.Models.Numerics;
using Smz.Models.Tiered;

namespace Smz.Tuner;

/// <summary>
/// What a model made of each byte of a sample that it predicted in full, and the clues that it had or could have had.
/// </summary>
internal sealed class Transcript
{
    private readonly Sample _sample;

    public Transcript(Sample sample, TieredSettings settings, Clue[] clues)
    {
        _sample = sample;
        Array.ForEach(clues, clue => Clues[clue] = []);
        using Observer observer = new(clues.Contains, sample.Stride, Sample.Memory / 16);
        using TieredKernel kernel = new(settings, sample.Stride, Sample.Memory);
        Listener listener = new(this);
        foreach (byte value in sample.Bytes)
        {
            kernel.Encode(ref listener, [value]);
            if (Distributions.Count > 2 * Bytes.Count)
            {
                Bytes.Add(value);
                foreach ((Clue clue, List<uint> values) in Clues)
                {
                    bool isMemoizers = clue is Clue.TreeDepth or (>= Clue.Guess and <= Clue.PassageMark);
                    values.Add(isMemoizers ? kernel.Clues[clue] : observer.Clues[clue]);
                }
            }

            observer.Read(value);
        }

        Bits = listener.Length.Bits;
    }

    public List<byte> Bytes { get; } = [];

    public Dictionary<Clue, List<uint>> Clues { get; } = [];

    /// <summary>Two for each of <see cref="Bytes"/>.</summary>
    public List<Lanes> Distributions { get; } = [];

    /// <summary>The code length of the whole sample.</summary>
    public double Bits { get; private set; }

    /// <summary>Reads the sample again with other side contexts, which do not change what is predicted in full.</summary>
    public void Redo(TieredSettings settings)
    {
        Distributions.Clear();
        using TieredKernel kernel = new(settings, _sample.Stride, Sample.Memory);
        Listener listener = new(this);
        kernel.Encode(ref listener, _sample.Bytes);
        Bits = listener.Length.Bits;
    }

    private struct Listener(Transcript transcript) : ICoder
    {
        public CodeLength Length = new();

        public bool CodeGuess(float probability, bool isRight) => Length.CodeGuess(probability, isRight);

        public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
        {
            transcript.Distributions.Add(MemoryMarshal.Cast<float, Lanes>(probabilities)[0]);
            return Length.CodeNibble(probabilities, nibble);
        }
    }
}
