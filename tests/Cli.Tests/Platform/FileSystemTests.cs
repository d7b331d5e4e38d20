using System.Runtime.Versioning;
using Smz.Cli.Platform;
using Smz.Cli.Platform.Portable;
using Smz.Cli.Platform.Posix;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Platform;

[SupportedOSPlatform("linux")]
public sealed class FileSystemTests : ProgramTest
{
    private readonly FileSystem _linux = new LinuxFileSystem(), _portable = new UnixFileSystem();

    [Fact]
    public void Both_implementations_say_the_same_of_each_kind_of_file()
    {
        Run("echo text >file; chmod 4751 file; touch -a -d @5.25 file; ln -s file link; mkfifo fifo; mkdir folder").Succeeds();
        string[] paths = [PathOf("file"), PathOf("link"), PathOf("fifo"), PathOf("folder"), "/dev/null"];
        FileStatus[] linux = [.. paths.Select(path => _linux.StatusOf(path, followsLink: false)!)];
        FileStatus[] portable = [.. paths.Select(path => _portable.StatusOf(path, followsLink: false)!)];

        // The two number their devices differently, and only Linux counts links.
        Assert.Equal(linux.Select(Comparable), portable.Select(Comparable));
        Assert.Equal(portable[0].Identity, _portable.StatusOf(PathOf("link"), followsLink: true)!.Identity);
        Assert.NotEqual(portable[0].Identity.Device, portable[^1].Identity.Device);

        static FileStatus Comparable(FileStatus status) => status with { Identity = new(0, status.Identity.Inode), Links = 1 };
    }

    [Fact]
    public void Neither_renames_over_a_file_or_a_dangling_link_unless_told_to() => Assert.All([_linux, _portable], files =>
    {
        Run("rm -f *; echo new >new; echo old >old; ln -s nowhere link").Succeeds();
        Assert.False(files.TryRename(PathOf("new"), PathOf("old"), replace: false));
        Assert.False(files.TryRename(PathOf("new"), PathOf("link"), replace: false));
        Assert.True(files.TryRename(PathOf("new"), PathOf("free"), replace: false));
        Assert.Equal("new\nold\n", Run("cat free old; test -L link -a ! -e new").Succeeds().Text);
    });
}
