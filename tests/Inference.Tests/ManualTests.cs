using System.Reflection;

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

    [Fact]
    public void The_map_from_equations_to_code_names_only_what_exists()
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        string map = Read("docs/papers.md").Split("### The sequence memoizer")[^1].Split("## Where")[0];
        string[] names = [.. map.Split('`').Where((_, i) => i % 2 == 1)];
        Type[] types = typeof(Corpus).Assembly.GetTypes();

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.True(name.Split('.') switch
        {
            [_, "cs"] => File.Exists(Path.Join(Repository.Root, "src", "Inference", name)),
            [string type, string member] => types.Any(t => t.Name == type && t.GetMember(member, Any).Length > 0),
            _ => types.Any(t => t.Name == name),
        }));
    }

    private static string Read(string path) => File.ReadAllText(Path.Join(Repository.Root, path));
}
