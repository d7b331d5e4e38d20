using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Smz.Cli.Tests.Bench;

/// <summary>Serves files from memory over HTTP, on a free loopback port.</summary>
internal sealed class FileServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, byte[]> _files = [];

    public FileServer()
    {
        _listener.Start();
        _ = ServeAsync();
    }

    public ConcurrentQueue<string> Requests { get; } = [];

    public string AddressOf(string name) => $"http://{_listener.LocalEndpoint}/{name}";

    /// <returns>The file's address.</returns>
    public string Add(string name, byte[] content)
    {
        _files[name] = content;
        return AddressOf(name);
    }

    public void Dispose() => _listener.Dispose();

    // Disposing the listener ends the loop, by failing the wait for the next client.
    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync().ConfigureAwait(false);
            using StreamReader request = new(client.GetStream());
            string name = request.ReadLine()!.Split(' ')[1][1..];
            while (request.ReadLine() is { Length: > 0 })
            {
            }

            Requests.Enqueue(name);
            string status = _files.TryGetValue(name, out byte[]? content) ? "200 OK" : "404 Not Found";
            string headers = $"HTTP/1.0 {status}\r\nContent-Length: {content?.Length ?? 0}\r\n\r\n";
            request.BaseStream.Write([.. Encoding.ASCII.GetBytes(headers), .. content ?? []]);
        }
    }
}
