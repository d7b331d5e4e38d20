using System.Text;

namespace Smz.Cli.Tests.Harness;

/// <summary>What a finished process left. Death by a signal is code 128 plus the signal's number.</summary>
public sealed record Result(int Code, byte[] Output, string Errors)
{
    public string Text => Encoding.UTF8.GetString(Output);

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Asserts exit code 0, and silence on standard error.</summary>
    public Result Succeeds() => IsSilent(0);

    public Result IsSilent(int code)
    {
        Assert.Equal((code, ""), (Code, Errors));
        return this;
    }

    public Result Fails(string message) => Says(1, message);

    public Result Warns(string message) => Says(2, message);

    /// <summary>Asserts the exit code, and that standard error is one line that holds the message.</summary>
    public Result Says(int code, string message)
    {
        Assert.Contains(message, Errors, StringComparison.Ordinal);
        Assert.Matches(@"\Asmz: [^\n]+\n\z", Errors);
        Assert.Equal(code, Code);
        return this;
    }
}
