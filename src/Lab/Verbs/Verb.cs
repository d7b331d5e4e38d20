using System.CommandLine;

namespace Smz.Lab;

internal abstract class Verb : Command
{
    private readonly Option<bool> _quiet = new("--quiet", "-q") { Description = "Show no progress and no notices" };

    protected Verb(string name, string description, Host host)
        : base(name, description)
    {
        Host = host;
        Add(_quiet);
        SetAction(parsed =>
        {
            host.Quiet = parsed.GetValue(_quiet);
            Run(parsed);
        });
    }

    protected Host Host { get; }

    protected abstract void Run(ParseResult parsed);

    /// <summary>Lists a verb's own options ahead of those that it shares.</summary>
    protected void AddFirst(params Option[] options)
    {
        for (int i = 0; i < options.Length; i++)
        {
            Options.Insert(i, options[i]);
        }
    }
}
