using System.CommandLine;
using System.CommandLine.Parsing;

namespace Smz.Lab;

/// <summary>Parses a command line, runs its verb, and turns every failure into one line.</summary>
internal static class LabCommand
{
    public static int Run(string[] args, Host host)
    {
        RootCommand root = new("Trains, scores and draws the sequence memoizer, the HPYLM, the VPYLM and the PDIA.")
        {
            new EvalVerb(host),
            new TrainVerb(host),
            new GenerateVerb(host),
            new PhrasesVerb(host),
            new TopicsVerb(host),
            new OrdersVerb(host),
            new AutomatonVerb(host),
            new ExplainVerb(host),
            new ReproduceVerb(host),
        };

        // A file's name may start with @.
        ParserConfiguration noResponseFiles = new() { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(args.Length > 0 ? args : ["--help"], noResponseFiles);
        try
        {
            RequireValid(parsed);
            int exitCode = parsed.Invoke(new() { Output = host.Text, EnableDefaultExceptionHandler = false });
            host.Text.Flush();
            return exitCode;
        }
        catch (Exception error) when (error is LabException or IOException or UnauthorizedAccessException)
        {
            return host.Fail(error.Message);
        }
        catch (Exception error) when (error is OutOfMemoryException or OverflowException)
        {
            return host.Fail("out of memory (try less data, or a lower --order)");
        }
    }

    private static void RequireValid(ParseResult parsed)
    {
        // The parser would take a mistyped option for a file's name.
        IEnumerable<string> beforeDashes =
            parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        IEnumerable<string> operands = parsed.CommandResult.Children
            .Where(result => result is ArgumentResult or OptionResult { Option: Option<string[]> })
            .SelectMany(result => result.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        if (operands.Intersect(beforeDashes).FirstOrDefault(word => word is ['-', _, ..]) is { } unknown)
        {
            throw new LabException($"unknown option {unknown} (see --help)");
        }

        if (parsed.Errors is [.., var last])
        {
            throw new LabException($"{last.Message.ReplaceLineEndings(" ").TrimEnd('.')} (see --help)");
        }
    }
}
