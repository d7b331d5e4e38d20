using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Smz.Cli.Platform;

/// <summary>
/// Carries file names, which are any bytes, in strings. .NET turns a byte that is not UTF-8 into U+FFFD, and the result may
/// name another file. Here such a byte becomes a lone surrogate, which no real text holds, and turns back into the same byte.
/// </summary>
internal static class NativeName
{
    public const string CommandLinePath = "/proc/self/cmdline";
    private const int EscapeBase = 0xDC00;

    public static unsafe string Decode(byte* name) => Decode(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name));

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        StringBuilder name = new(bytes.Length);
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done;
            _ = valid ? name.Append(rune.ToString()) : name.Append((char)(EscapeBase + bytes[0]));
            bytes = bytes[(valid ? length : 1)..];
        }

        return name.ToString();
    }

    /// <summary>The name's bytes and a closing zero.</summary>
    public static byte[] ToPath(ReadOnlySpan<char> name)
    {
        byte[] bytes = new byte[Encoding.UTF8.GetMaxByteCount(name.Length)];
        int end = 0;
        while (!name.IsEmpty)
        {
            if (Rune.DecodeFromUtf16(name, out Rune rune, out int length) == OperationStatus.Done)
            {
                end += rune.EncodeToUtf8(bytes.AsSpan(end));
            }
            else
            {
                bytes[end++] = (byte)(name[0] - EscapeBase);
            }

            name = name[length..];
        }

        return bytes.AsSpan(0, end + 1).ToArray();
    }

    /// <summary>
    /// Spells bytes that are not UTF-8 as \xNN, and also the control characters that could break a line or a terminal.
    /// </summary>
    public static string Escape(ReadOnlySpan<char> text, bool controls = true)
    {
        StringBuilder shown = new(text.Length);
        while (!text.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf16(text, out Rune rune, out int length) == OperationStatus.Done;
            shown.Append(valid && !(controls && Rune.IsControl(rune)) ? text[..length]
                : text[0] == '\n' ? "\\n"
                : $"\\x{(byte)text[0]:x2}");
            text = text[length..];
        }

        return shown.ToString();
    }

    /// <summary>The name that the program was called by, which may be a link's.</summary>
    public static unsafe string OfProgram() =>
        !OperatingSystem.IsWindows()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "__progname", out nint name)
            ? Decode(*(byte**)name)
            : Path.GetFileNameWithoutExtension(Environment.ProcessPath ?? "").ToLowerInvariant();

    /// <summary>The words that this process was started with, as Linux has them.</summary>
    public static string[] ReadCommandLine() => Decode(File.ReadAllBytes(CommandLinePath)).Split('\0')[..^1];

    /// <summary>The program's arguments with the bytes that the runtime replaced put back.</summary>
    public static string[] RestoreArguments(string[] arguments)
    {
        if (Array.TrueForAll(arguments, argument => Ascii.IsValid(argument)) || !OperatingSystem.IsLinux())
        {
            return arguments;
        }

        try
        {
            // Ours are the last ones: those before them name the program, or the host that runs it.
            return ReadCommandLine()[^arguments.Length..];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return Array.Find(arguments, argument => argument.Contains('\uFFFD')) is { } doubtful
                ? throw new FileException(doubtful, "the name may not be UTF-8, and its bytes cannot be read without /proc")
                : arguments;
        }
    }
}
