using Smz.Inference;
using Smz.Lab;

namespace Smz.Fuzz;

/// <summary>
/// Loads any bytes as a saved model, with the checksum made to fit. They must give a clean error or a model that works.
/// </summary>
internal static class SavedModelTarget
{
    /// <summary>A file may claim no more memory than this for each of its bytes, beyond a fixed allowance.</summary>
    private const long MemoryPerInputByte = 4096;
    private const long FixedMemory = 16 << 20;

    public static void Run(byte[] input) => Loads(input);

    public static bool Loads(byte[] input)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        SequenceModel? model = TryLoad(ModelFile.Seal(input[..Math.Max(0, input.Length - ModelFile.ChecksumLength)]));
        if (GC.GetAllocatedBytesForCurrentThread() - before > FixedMemory + (MemoryPerInputByte * input.Length))
        {
            throw new InvalidOperationException("loading took too much memory");
        }

        if (model is not null)
        {
            Use(model);
        }

        return model is not null;
    }

    private static SequenceModel? TryLoad(byte[] file)
    {
        try
        {
            return ModelFile.Parse(file, "input").Load("input", seed: 1);
        }
        catch (LabException)
        {
            return null;
        }
    }

    private static void Use(SequenceModel model)
    {
        int alphabetSize = model.Training.AlphabetSize;
        Corpus test = new(alphabetSize, [.. model.Generate(8), 0, alphabetSize - 1]);
        model.Sweep();
        if (!Enum.GetValues<Prediction>().SelectMany(how => model.LogProbabilities(test, how))
            .All(log => double.IsFinite(log) && log < 1e-9))
        {
            throw new InvalidOperationException("a prediction is not a probability");
        }

        SequenceModel.Load(model.Save(), alphabetSize);
    }
}
