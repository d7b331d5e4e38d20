using System.Text;

namespace Smz.Lab;

/// <summary>Where a verb's product goes: a file named by an option, or standard output.</summary>
internal sealed class Destination
{
    private readonly string? _path;
    private readonly Host _host;

    /// <summary>Checks what it can at once, so that a long run is not lost to a mistyped name.</summary>
    public Destination(string? path, IEnumerable<string> inputs, Host host, bool suitsTerminal = false)
    {
        (_path, _host) = (path == InputFiles.StandardInput ? null : path, host);
        if (_path is null)
        {
            if (host.OutputIsTerminal && !suitsTerminal)
            {
                throw new LabException("this is not meant for a terminal: name a file with -o, or redirect the output");
            }
        }
        else if (_path.Length == 0 || Directory.Exists(_path) || new FileInfo(_path).Directory is not { Exists: true })
        {
            throw InputFiles.Describe(_path, new DirectoryNotFoundException());
        }
        else if (File.Exists(_path) && InputFiles.Expand(inputs).Where(File.Exists).Any(Is))
        {
            throw new LabException($"{_path}: is also an input, and would be overwritten");
        }
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(byte[] bytes) => Write(stream => stream.Write(bytes));

    /// <summary>Lets the product be read while it is being written, at the price of the old file.</summary>
    public FileStream Open()
    {
        try
        {
            return new FileStream(_path!, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (Exception error) when (InputFiles.IsFileError(error))
        {
            throw InputFiles.Describe(_path!, error);
        }
    }

    public bool Is(string path) => _path is not null && path.Length > 0 && Resolve(path) == Resolve(_path);

    public void Write(Action<Stream> write)
    {
        if (_path is null)
        {
            write(_host.Output);
            return;
        }

        try
        {
            // Devices and pipes have no length, and must not be replaced. An empty file has nothing to lose.
            FileInfo target = new(Resolve(_path));
            if (File.Exists(_path) && target is not { Exists: true, Length: > 0 })
            {
                using FileStream file = Open();
                write(file);
            }
            else
            {
                Replace(target.FullName, write);
            }
        }
        catch (Exception error) when (InputFiles.IsFileError(error))
        {
            throw InputFiles.Describe(_path, error);
        }
    }

    /// <summary>Follows links, in the folders of a path too.</summary>
    private static string Resolve(string path)
    {
        FileInfo file = new(path);
        path = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(path) is { } folder ? Path.Join(Resolve(folder), Path.GetFileName(path)) : path;
    }

    /// <summary>The old file stays until the new one is whole.</summary>
    private static void Replace(string path, Action<Stream> write)
    {
        string temporary = Path.Join(Path.GetDirectoryName(path), $".smz-lab-{Path.GetRandomFileName()}");
        try
        {
            using (FileStream file = new(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
