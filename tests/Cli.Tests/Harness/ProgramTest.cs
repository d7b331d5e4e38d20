using System.Diagnostics;
using System.Text;
using Smz.Codec;

namespace Smz.Cli.Tests.Harness;

/// <summary>Gives each test an empty folder, and a shell there in which smz is the published program.</summary>
public abstract class ProgramTest : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("smz-test-");

    protected ProgramTest()
    {
        Folder = _root.CreateSubdirectory("work").FullName;
        TemporaryFolder = _root.CreateSubdirectory("tmp").FullName;
    }

    protected static byte[] Text { get; } = Samples.Text(3000);

    protected static byte[] OtherText { get; } = Samples.Text(2000, seed: 2);

    /// <summary>Goes before a command to make file permissions count for it, even if the tests run as root.</summary>
    protected static string Unprivileged => Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-all --inh-caps=-all" : "";

    protected string Folder { get; }

    /// <summary>The TMPDIR of the commands.</summary>
    protected string TemporaryFolder { get; }

    /// <summary>The paths of all but folders, hidden files included, in order and with spaces between them.</summary>
    protected string Files => string.Join(' ', Directory.EnumerateFiles(Folder, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path)).Order(StringComparer.Ordinal));

    public void Dispose()
    {
        // .NET cannot remove a name that is not UTF-8.
        using Process remove = Process.Start("rm", ["-rf", _root.FullName]);
        remove.WaitForExit();
        GC.SuppressFinalize(this);
    }

    protected static byte[] Pack(byte[] content, int? blockSize = null) =>
        SmzCodec.Compress(content, new() { Level = 1, BlockSize = blockSize });

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected void Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), content);
    }

    protected void Write(string name, string content) => Write(name, Encoding.UTF8.GetBytes(content));

    protected byte[] Read(string name) => File.ReadAllBytes(PathOf(name));

    protected byte[] Unpack(string name) => SmzCodec.Decompress(Read(name));

    /// <summary>
    /// Makes a file zeros of any length that take no room. Work on a huge one lasts until the test cuts it short.
    /// </summary>
    protected void Resize(string name, long length)
    {
        using FileStream file = new(PathOf(name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        file.SetLength(length);
    }

    /// <summary>Runs a bash script that stops at the first command that fails, in a pipeline too.</summary>
    protected Result Run(string script)
    {
        using Running running = Start(script);
        return running.Finish();
    }

    /// <summary>
    /// Runs a command with a terminal for its input, output and errors. All that it shows is the result's output.
    /// </summary>
    protected Result RunInTerminal(string command) => Run(InTerminal(command));

    protected static string InTerminal(string command) => $"SHELL=bash TERM=xterm script -qec '{command}' /dev/null";

    protected Running Start(string script)
    {
        // The test runner may have been started with signals ignored, and children would inherit that.
        ProcessStartInfo start = new("env", ["--default-signal", "bash", "-e", "-o", "pipefail", "-c", script]);
        start.WorkingDirectory = Folder;
        start.Environment["PATH"] = $"{PublishedProgram.Folder}:{start.Environment["PATH"]}";
        start.Environment["TMPDIR"] = TemporaryFolder;
        start.Environment["LC_ALL"] = "C";
        start.Environment.Remove("SMZ_OPT");
        return new Running(start);
    }
}
