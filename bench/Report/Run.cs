using System.Collections.Concurrent;

namespace Smz.Report;

/// <summary>One run of the report: the programs that it has built, and the measurements that it has made.</summary>
internal sealed class Run
{
    private const string FirstRelease = "e9e15e824a4ec18147aa7642d85d468cb21bce95";

    private readonly ConcurrentDictionary<(string Program, string Arguments, string Input), Result> _results = [];
    private readonly Lazy<string> _ordinary, _native, _first;

    public Run(bool trial)
    {
        string docs = Path.Combine(Repository.Root, "docs");
        Folder = Directory.CreateDirectory(Path.Combine(Repository.Root, "artifacts", "report")).FullName;
        foreach (string page in trial ? Page.FileNames : [])
        {
            File.Copy(Path.Combine(docs, page), Path.Combine(Folder, page), overwrite: true);
        }

        Page = new(trial ? Folder : docs);
        Inputs = new(shrink: trial ? 100 : 1);
        _ordinary = new(() => Publish("ordinary", Repository.Root, ""));
        _native = new(() => Publish("native", Repository.Root, "-p:PublishAot=true"));
        _first = new(() => Publish("release-1", CheckOut(FirstRelease), ""));
    }

    public string Folder { get; }

    public Page Page { get; }

    public Inputs Inputs { get; }

    public string OrdinaryBuild => _ordinary.Value;

    public string NativeBuild => _native.Value;

    public string FirstBuild => _first.Value;

    /// <summary>smz with these flags, described as a peer is so that it is measured as one.</summary>
    public Peer Smz(string flags, int threads = 1, string? build = null) =>
        new($"smz {flags}", [build ?? OrdinaryBuild], ".smz", $"{flags} -T {threads} -k input", $"-d -T {threads} input.smz");

    /// <summary>Takes each input there and back, one process at a time.</summary>
    public Result Measure(Peer program, params IReadOnlyList<Input> inputs) =>
        Result.Join([.. inputs.Select(input => Once(program, input))]);

    /// <summary>The same two at a time, for when only the sizes count.</summary>
    public Result MeasureSizes(Peer program, IReadOnlyList<Input> inputs)
    {
        ParallelOptions two = new() { MaxDegreeOfParallelism = 2 };
        Parallel.ForEachAsync(inputs, two, async (input, token) => await Task.Run(() => Once(program, input), token))
            .GetAwaiter().GetResult();
        return Measure(program, inputs);
    }

    private Result Once(Peer program, Input input) =>
        _results.GetOrAdd((program.Programs[0], program.Compress, input.Name), _ => RoundTrip(program, input));

    private Result RoundTrip(Peer program, Input input)
    {
        string log = Path.Combine(Folder, Path.GetRandomFileName());
        string path = program.Locate() ?? throw new IOException($"{program.Programs[0]} is not installed");
        string launch = $"{Shell.LogTo(log)} \"{path}\"";
        Peer metered = program with { Compress = $"{launch} {program.Compress}", Decompress = $"{launch} {program.Decompress}" };

        using Workbench workbench = new();
        workbench.Load(new MemoryStream(input.Bytes));
        Measurement measurement = workbench.Measure(new ProgramCompressor(metered, Shell.GnuTime));
        Console.Error.WriteLine($"{program.Name}, {input.Name}: {measurement.CompressedBytes:N0} bytes");
        return new([measurement], Shell.ReadLog(log).PeakMiB);
    }

    private string CheckOut(string commit)
    {
        string folder = Directory.CreateDirectory(Path.Combine(Folder, commit)).FullName;
        Shell.Run("""git -C "$1" archive "$2" | tar -x -C "$3" """, Repository.Root, commit, folder);
        return folder;
    }

    private string Publish(string name, string source, string flags)
    {
        string folder = Path.Combine(Folder, name);
        string script = $"""rm -rf "$2"; dotnet publish "$1/src/Cli" -c Release {flags} -o "$2" --disable-build-servers""";
        Shell.Run(script, source, folder);
        return Path.Combine(folder, "smz");
    }
}
