using Smz.Cli.Arguments;
using Smz.Cli.Platform;
using Smz.Cli.Reporting;

namespace Smz.Cli.Files;

/// <summary>Lists all inputs before any output exists, so that -r never meets a file that this run has made.</summary>
internal sealed class InputFinder
{
    private readonly List<Input> _inputs = [];
    private readonly Settings _settings;
    private readonly Report _report;

    private InputFinder(Settings settings, Report report) => (_settings, _report) = (settings, report);

    public static List<Input> Find(Settings settings, Report report)
    {
        InputFinder finder = new(settings, report);
        foreach (string path in settings.Files)
        {
            finder.AddNamed(Input.Named(path));
        }

        report.Print();
        return finder._inputs;
    }

    private void AddNamed(Input input)
    {
        if (input.IsStandardInput)
        {
            _inputs.Add(input);
        }
        else if (_settings.Recursive && input.Status?.Kind == FileKind.Folder && MayEnter(input.Path))
        {
            // As for cp -r, a folder that is named . or .. gives its content and not its name.
            string name = Path.GetFileName(input.Path.TrimEnd(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar));
            AddFolder(input.Path, name is "" or "." or ".." ? [] : [new(name, input.Status.Mode)]);
        }
        else
        {
            _inputs.Add(input.Status is null && _settings.ReadsCompressed ? WithSuffix(input) : input);
        }
    }

    private bool MayEnter(string path) =>
        !(_settings.InPlace || _settings.RemovesSource) || _settings.Force || FileStatus.OfEntry(path)?.Kind == FileKind.Folder;

    /// <summary>smz -d FILE finds FILE.smz if there is no FILE.</summary>
    private Input WithSuffix(Input missing) =>
        Input.Named(missing.Path + _settings.Suffix) is { Status: not null } found ? found : missing;

    private void AddFolder(string folder, Folder[] branch) => _report.Attempt(folder, () =>
    {
        foreach (string name in FileSystem.Current.List(folder))
        {
            string path = FileSystem.Join(folder, name);

            // A link to a folder is not entered: it may lead out of the tree, or round in a circle.
            if (FileStatus.OfEntry(path) is not { Kind: FileKind.Folder } inner)
            {
                AddFound(new Input(path, FileStatus.Of(path), branch));
            }
            else if (_settings.OutputFolder is null || inner.Identity != FileStatus.Of(_settings.OutputFolder)?.Identity)
            {
                AddFolder(path, [.. branch, new(name, inner.Mode)]);
            }
        }
    });

    /// <summary>In a folder, files that are already as they should be, or unfinished, are passed over in silence.</summary>
    private void AddFound(Input input)
    {
        bool suits = _settings.Output is not null || Suffixes.OutputFor(input, _settings) is not null;
        if (suits && !PendingFile.IsTemporary(input.Path))
        {
            _inputs.Add(input);
        }
    }
}
