namespace Smz.Inference.Tests;

public class ManualTests
{
    [Fact]
    public void The_example_in_the_manual_is_this_one_and_it_works()
    {
        Corpus training = new(alphabetSize: 3, [0, 1, 2, 0, 1, 2, 0, 1, 1], [2, 0, 1, 2]);
        Corpus test = new(alphabetSize: 3, [0, 1, 2, 0, 1]);

        Vpylm model = new(training, new VpylmOptions { Order = 4, Seed = 7 });
        Evaluation result = Evaluation.HeldOut(model, test, Prediction.Online, new Schedule { BurnIn = 50, Samples = 10 });
        int[] drawn = model.Generate(length: 20, prompt: [0, 1]);
        SequenceModel restored = SequenceModel.Load(model.Save(), alphabetSize: 3);

        Assert.InRange(result.Perplexity, 1, 2.5);
        Assert.Equal((20, model.Size), (drawn.Length, restored.Size));
        string source = Read("tests/Inference.Tests/ManualTests.cs").Replace("\n        ", "\n");
        Assert.Contains(Read("docs/lab.md").Split("```csharp")[1].Split("```")[0], source);
    }

    private static string Read(string path) => File.ReadAllText(Path.Join(Repository.Root, path));
}
