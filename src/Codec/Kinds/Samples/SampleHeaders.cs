namespace Smz.Codec;

/// <summary>Takes the layout of a file's samples from its header. A header that lies costs only compression.</summary>
internal static class SampleHeaders
{
    /// <summary>The samples of the file that starts here, or null. The span may end before the file does, or after.</summary>
    public static SampleRegion? Read(ReadOnlySpan<byte> file) => file switch
    {
        [(byte)'R', (byte)'I' or (byte)'F', ..] => SoundHeaders.Wave(file),
        [(byte)'F', (byte)'O', ..] => SoundHeaders.Aiff(file),
        [(byte)'P', ..] => PictureHeaders.Netpbm(file),
        [(byte)'B', (byte)'M', ..] => PictureHeaders.Bitmap(file),
        [(byte)'I', (byte)'I', 42, 0, ..] or [(byte)'M', (byte)'M', 0, 42, ..] => TiffHeader.Read(file),
        [0x93, ..] => ArrayHeaders.Npy(file),
        [(byte)'S', (byte)'I', ..] => ArrayHeaders.Fits(file),
        _ => null,
    };
}
