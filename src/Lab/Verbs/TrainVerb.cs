using System.CommandLine;

namespace Smz.Lab;

internal sealed class TrainVerb : ModelVerb
{
    private readonly Option<string?> _output = Flag.Output("the model");

    public TrainVerb(Host host)
        : base("train", "Train a model, or train a saved one further, and save it", host) => AddFirst(_output);

    protected override void Run(ParseResult parsed)
    {
        // A saved model may be replaced by its own continuation, but training text never.
        Destination destination = new(parsed.GetValue(_output), IsSaved(parsed) ? [] : Inputs(parsed), Host);
        Source source = Open(parsed);
        destination.Write(new ModelFile(source.Vocabulary, Sample(parsed, source).Save()).ToBytes());
    }
}
