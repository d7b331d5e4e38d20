namespace Smz.Codec.Tests;

internal static class Waiting
{
    /// <summary>Turns a hang into a failure. The limit is far too long to measure speed.</summary>
    public static Task<T> OrFail<T>(this Task<T> task) => task.WaitAsync(TimeSpan.FromMinutes(1));

    /// <inheritdoc cref="OrFail{T}"/>
    public static Task OrFail(this Task task) => task.WaitAsync(TimeSpan.FromMinutes(1));

    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static async Task<byte[]> ReadBytesAsync(this Stream stream, int count)
    {
        byte[] bytes = new byte[count];
        await stream.ReadExactlyAsync(bytes).AsTask().OrFail();
        return bytes;
    }
}

/// <summary>Unlike <see cref="Progress{T}"/>, reports at once and in order.</summary>
internal sealed class Watcher(Action<SmzProgress> report) : IProgress<SmzProgress>
{
    public void Report(SmzProgress value) => report(value);
}
