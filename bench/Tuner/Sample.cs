using Smz.Codec;
using Smz.Models;
using Smz.Models.Recipes;
using Smz.Models.Tiered;

namespace Smz.Tuner;

/// <summary>A file as a model would be given it: of a known kind, and filtered.</summary>
internal sealed record Sample(string Name, Content Content, int Stride, byte[] Bytes)
{
    public static long Memory { get; } = Recipe.DefaultMemory(ModelKind.Mixed, level: 9);

    /// <summary>Reads files, and the files in folders. A folder that is named after a kind of content holds that kind.</summary>
    public static IEnumerable<Sample> Read(IEnumerable<string> paths, long mostBytes) => paths
        .SelectMany(path => Directory.Exists(path) ? FilesIn(path) : [path])
        .Select(path => Read(path, mostBytes))
        .Where(sample => sample.Bytes.Length > 0);

    /// <summary>The settings that a level uses for this sample, with some changes.</summary>
    public TieredSettings SettingsAt(int level, string changes) =>
        new Priors().Apply(Change.Apply((TieredSettings)Recipe.For(ModelKind.Mixed, level, Content, Stride).Settings, changes));

    /// <summary>Makes a kernel and has it read the sample. The caller disposes of it.</summary>
    public TieredKernel Read(TieredSettings settings)
    {
        TieredKernel kernel = new(settings, Stride, Memory);
        CodeLength length = new();
        kernel.Encode(ref length, Bytes);
        return kernel;
    }

    public ByteModel Model(TieredSettings settings) => new(new Recipe(settings, Content, Stride), Memory);

    public double Bits(TieredSettings settings)
    {
        using ByteModel model = Model(settings);
        return model.Learn(Bytes);
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    private static Sample Read(string path, long mostBytes)
    {
        byte[] bytes = File.ReadAllBytes(path);
        (Content content, int stride) = Survey.Of(bytes, looksForRecords: true);
        string folder = Path.GetFileName(Path.GetDirectoryName(path)) ?? "";
        if (Enum.TryParse(folder, out Content named) && folder == $"{named}" && named < Content.Samples)
        {
            content = named;
            stride = named is Content.Records or Content.Bitmap ? Math.Max(1, StrideFinder.Find(bytes)) : 0;
        }

        bytes = bytes[..(int)Math.Clamp(mostBytes, 0, bytes.Length)];
        if (content == Content.X86)
        {
            X86Filter.Apply(bytes, 0);
        }
        else if (content == Content.Arm64)
        {
            Arm64Filter.Apply(bytes, 0);
        }

        return new(Path.GetFileName(path), content, stride, bytes);
    }
}
