using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Files;

public sealed class OutputFolderTests : ProgramTest
{
    public OutputFolderTests()
    {
        Write("d/a", Text);
        Write("d/e/a", OtherText);
    }

    [Theory]
    [InlineData("smz --output-dir o/p/ d/a", "d/a d/e/a o/p/a.smz")]
    [InlineData("smz -r --output-dir o d/", "d/a d/e/a o/d/a.smz o/d/e/a.smz")]
    [InlineData("smz -r --rm --output-dir o d/.", "o/a.smz o/e/a.smz")]
    [InlineData("cd d/e; smz -r --rm --output-dir ../../o ..", "o/a.smz o/e/a.smz")]
    [InlineData("smz -r d; smz -dr --output-dir o d/e; cmp o/e/a <(smz -dc d/e/a)", "d/a.smz d/e/a.smz o/e/a")]
    [InlineData("cd d; smz -r --output-dir o .; smz -rf --output-dir o .", "d/a d/e/a d/o/a.smz d/o/e/a.smz")]
    [InlineData("ln -s d/a link; smz --output-dir o link; rm link", "d/a d/e/a o/link.smz")]
    public void Outputs_go_to_the_folder_in_a_copy_of_the_tree(string script, string files)
    {
        Run(script).Succeeds();
        Assert.Equal(files, Files);
    }

    [Fact]
    public void Of_two_files_with_one_name_the_second_is_kept()
    {
        Run("smz -f --rm --output-dir o d/a d/e/a").Warns("o/a.smz: was just made from another input");
        Assert.Equal("d/e/a o/a.smz", Files);
        Assert.Equal(Text, Unpack("o/a.smz"));
    }

    [Fact]
    public void A_private_folder_stays_private() => Assert.Equal(
        ["755", "755", "700"],
        Run("umask 022; chmod 755 d; chmod 700 d/e; smz -r --output-dir o d; stat -c %a o o/d o/d/e").Succeeds().Lines);

    [Fact]
    public void A_file_in_the_way_of_the_folder_is_an_error() =>
        Run("smz --rm --output-dir d/a/o d/e/a").Fails("d/a: is not a directory");
}
