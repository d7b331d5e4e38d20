namespace Smz.Models.Recipes;

/// <summary>
/// Tells what kind of data a block holds, from windows spread over it. Only the encoder runs this, and the block
/// records the answer, so it may be improved without changing the format.
/// </summary>
internal static class Survey
{
    private const int WindowLength = 4096;
    private const int MostWindows = 64;

    /// <summary>Random bytes have 11% control characters, and a terminal transcript has a few.</summary>
    private const int MostControlsPerThousandInText = 70;
    private const int MostHighBytesPerThousandInAscii = 100;
    private const int LeastWordBytesPerThousandInProse = 880;
    private const int LeastValueBytesPerThousandInFields = 200;

    /// <summary>Code has ten to twenty calls in a thousand bytes, and random bytes seem to have 0.03.</summary>
    private const int LeastCallsPerThousandInX86 = 2;

    /// <summary>Of the bytes that are not blank: in a picture of lines and letters, most hold a single stroke.</summary>
    private const int LeastStrokesPerThousandInBitmap = 700;
    private const int ShortestBitmapRow = 16;

    public static (Content Content, int Stride) Of(ReadOnlySpan<byte> block, bool looksForRecords)
    {
        Census census = Count(block);
        if (census.Has(LeastCallsPerThousandInX86, census.Calls))
        {
            return (Content.X86, 0);
        }

        // A bright photograph has no control characters either, but nor has it spaces or line ends.
        if (!census.Has(MostControlsPerThousandInText, census.Controls)
            && (!census.Has(MostHighBytesPerThousandInAscii, census.HighBytes) || census.Breaks > 2 * census.Controls))
        {
            return (census.Has(LeastWordBytesPerThousandInProse, census.WordBytes) ? Content.Prose
                : census.Has(LeastValueBytesPerThousandInFields, census.ValueBytes) ? Content.Fields
                : Content.Source, 0);
        }

        int stride = looksForRecords ? StrideFinder.Find(block) : 0;
        bool isBitmap = stride >= ShortestBitmapRow && census.Strokes * 1000 > LeastStrokesPerThousandInBitmap * census.Inked;
        return (isBitmap ? Content.Bitmap : stride > 0 ? Content.Records : Content.Binary, stride);
    }

    /// <summary>Where one of some windows starts when they are spread evenly over a length.</summary>
    public static int WindowStart(int window, int windows, int length) => (int)((long)length * window / windows);

    private static Census Count(ReadOnlySpan<byte> block)
    {
        Census census = default;
        int windows = Math.Min((block.Length + WindowLength - 1) / WindowLength, MostWindows);
        for (int window = 0; window < windows; window++)
        {
            int start = WindowStart(window, windows, block.Length);
            int end = Math.Min(start + WindowLength, WindowStart(window + 1, windows, block.Length));
            for (int i = start; i < end; i++)
            {
                census.Add(block[i..]);
            }
        }

        return census;
    }

    private struct Census
    {
        public int Bytes;
        public int Controls;
        public int Breaks;
        public int HighBytes;
        public int WordBytes;
        public int ValueBytes;
        public int Calls;
        public int Inked;
        public int Strokes;

        public readonly bool Has(int perThousand, int count) => count * 1000 > perThousand * Bytes;

        /// <summary>Counts the first of these bytes.</summary>
        public void Add(ReadOnlySpan<byte> bytes)
        {
            char value = (char)bytes[0];
            Bytes++;
            Controls += value is < ' ' and not ('\b' or '\t' or '\n' or '\r' or '\e') ? 1 : 0;
            Breaks += value is ' ' or '\n' ? 1 : 0;
            HighBytes += char.IsAscii(value) ? 0 : 1;
            bool isLoneSpace = bytes is [(byte)' ', not (byte)' ', ..];
            WordBytes += isLoneSpace || char.IsAsciiLetter(value) || value is >= '\x80' or '\n' or '\r' or ',' or '.' ? 1 : 0;
            ValueBytes += char.IsAsciiDigit(value) || value is ',' or '"' or '\'' or '|' or ':' ? 1 : 0;

            // The digits of an escaped character, as in minified scripts, are part of a word and no value.
            ValueBytes -= bytes is [(byte)'\\', (byte)'u', _, _, _, _, ..] ? DigitsIn(bytes[2..6]) : 0;

            // A call whose 32-bit distance is short, or in an object file zero, followed by anything but padding.
            Calls += bytes is [0xE8, not 0xE8, _, var third, (0 or 0xFF) and var last, not 0, ..] && (third ^ last) < 0x80 ? 1 : 0;

            bool isInked = value is not ('\0' or '\xFF');
            Inked += isInked ? 1 : 0;
            Strokes += isInked && value > 3 && int.PopCount((value ^ (value >> 1)) & 0x7F) <= 2 ? 1 : 0;
        }

        private static int DigitsIn(ReadOnlySpan<byte> bytes)
        {
            int digits = 0;
            foreach (byte value in bytes)
            {
                digits += char.IsAsciiDigit((char)value) ? 1 : 0;
            }

            return digits;
        }
    }
}
