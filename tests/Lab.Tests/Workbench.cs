using System.Text;
using System.Text.Json.Nodes;

namespace Smz.Lab.Tests;

/// <summary>Runs smz-lab in this process, with a folder for its files.</summary>
public abstract class Workbench : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("smz-lab-");

    protected static string Story => Golden("story.txt");

    protected static string Sequel => Golden("sequel.txt");

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Golden(string name) => Path.Join(Repository.Root, "tests", "Lab.Tests", "Golden", name);

    /// <summary>Runs the words of a command, and then arguments that may hold spaces.</summary>
    protected static Outcome Run(string command, params string[] more) => RunWithInput([], command, more);

    protected static Outcome RunWithInput(byte[] input, string command, params string[] more)
    {
        using MemoryStream output = new();
        using StringWriter error = new();
        int exitCode = LabCommand.Run([.. command.Split(' '), .. more], new Host(new MemoryStream(input), output, error));
        return new Outcome(exitCode, output.ToArray(), error.ToString());
    }

    protected string PathOf(string name) => Path.Join(_folder.FullName, name);

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected sealed record Outcome(int ExitCode, byte[] Raw, string Error)
    {
        /// <summary>The output of a run that must have succeeded.</summary>
        public byte[] Bytes => ExitCode == 0 ? Raw : throw new InvalidOperationException($"exit code {ExitCode}: {Error}");

        public string Text => Encoding.UTF8.GetString(Bytes);

        public JsonNode Json => JsonNode.Parse(Bytes)!;

        public double this[string field] => (double)Json[field]!;

        public void AssertFails(string cause)
        {
            Assert.Equal(1, ExitCode);
            Assert.Empty(Raw);
            Assert.Matches(@"\Asmz-lab: [^\n]+\n\z", Error.ReplaceLineEndings("\n"));
            Assert.Contains(cause, Error);
        }
    }
}
