using System.ComponentModel;
using System.Diagnostics;

namespace Smz.Cli.Bench;

/// <summary>A peer that runs as a process of its own.</summary>
internal sealed class ProgramCompressor(Peer peer, string program) : ICompressor
{
    public string Name => peer.Name;

    public string Implementation => $"{program} {peer.Compress}";

    public string Suffix => peer.Suffix;

    public void Compress(string folder) => Run(folder, peer.Compress);

    public void Decompress(string folder) => Run(folder, peer.Decompress);

    private void Run(string folder, string arguments)
    {
        using Process process = Start(folder, arguments);
        process.StandardInput.Close();

        // Both pipes are drained at once: a program that filled the other would wait for ever.
        process.BeginOutputReadLine();
        string complaint = process.StandardError.ReadToEnd().Trim().Split('\n')[0];
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new IOException($"{program} exited with status {process.ExitCode}{(complaint == "" ? "" : ": ")}{complaint}");
        }
    }

    private Process Start(string folder, string arguments)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in Peer.SettingVariables)
        {
            start.Environment.Remove(variable);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new IOException($"cannot run {program}: {new Win32Exception(e.NativeErrorCode).Message}", e);
        }
    }
}
