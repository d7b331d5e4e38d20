using System.Diagnostics;
using System.Text;

namespace Smz.Cli.Tests.Harness;

/// <summary>A child process whose input can be fed, and whose output can be watched, while it runs.</summary>
public sealed class Running : IDisposable
{
    /// <summary>Only a hang takes this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly Collector _output, _errors;

    public Running(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        (_output, _errors) = (new(_process.StandardOutput.BaseStream), new(_process.StandardError.BaseStream));
    }

    public int Id => _process.Id;

    public string TextSoFar => Encoding.UTF8.GetString(_output.SoFar);

    public string ErrorsSoFar => Encoding.UTF8.GetString(_errors.SoFar);

    public void Feed(ReadOnlySpan<byte> input)
    {
        _process.StandardInput.BaseStream.Write(input);
        _process.StandardInput.BaseStream.Flush();
    }

    public void WaitUntil(Func<bool> condition)
    {
        SpinWait.SpinUntil(() => condition() || _process.HasExited, Patience);
        Assert.True(condition(), $"The process ended or hung first. It said: {ErrorsSoFar}");
    }

    /// <summary>Closes the input and waits for the end.</summary>
    public Result Finish(TimeSpan? patience = null)
    {
        _process.StandardInput.Close();
        Assert.True(_process.WaitForExit(patience ?? Patience), $"The process hung. It said: {ErrorsSoFar}");
        return new(_process.ExitCode, _output.All, Encoding.UTF8.GetString(_errors.All));
    }

    public void Dispose()
    {
        if (!_process.HasExited)
        {
            _process.Kill(entireProcessTree: true);
        }

        _process.Dispose();
    }

    /// <summary>Reads on a thread of its own: the pool's threads are taken by tests that are waiting.</summary>
    private sealed class Collector
    {
        private readonly List<byte> _bytes = [];
        private readonly Task _reading;

        public Collector(Stream stream) => _reading = Task.Factory.StartNew(() => Read(stream), TaskCreationOptions.LongRunning);

        public byte[] SoFar
        {
            get
            {
                lock (_bytes)
                {
                    return [.. _bytes];
                }
            }
        }

        public byte[] All => _reading.Wait(Patience) ? SoFar : throw new TimeoutException("A grandchild holds the pipe open.");

        private void Read(Stream stream)
        {
            byte[] buffer = new byte[64 << 10];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                lock (_bytes)
                {
                    _bytes.AddRange(buffer.AsSpan(0, count));
                }
            }
        }
    }
}
