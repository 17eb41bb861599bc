using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

/// <summary>What a call of <c>printf</c>, <c>puts</c>, <c>putchar</c> or <c>scanf</c> does with its arguments.</summary>
internal sealed partial class Format
{
    public const int MostOutput = 1 << 20;

    private readonly List<Piece> pieces = [];

    /// <param name="text">As <c>printf</c> or <c>scanf</c> would take it.</param>
    public Format(string function, string text, SourceSpan span)
    {
        (Function, Text) = (function, text.Split('\0')[0]);
        foreach (Match match in Pieces().Matches(Text))
        {
            string letter = match.Groups["letter"].Value;
            if (match.Value[0] != '%' || match.Value == "%%")
            {
                pieces.Add(new Piece(Encoding.UTF8.GetBytes(match.Value == "%%" ? "%" : match.Value), '\0', false, false, 0));
            }
            else if (Reads ? match.Value == "%d" : letter is "d" or "x" or "c")
            {
                string flags = match.Groups["flags"].Value;
                int width = int.Parse("0" + match.Groups["width"].Value, CultureInfo.InvariantCulture);
                pieces.Add(new Piece([], letter[0], flags.Contains('-'), flags.Contains('0') && letter != "c", width));
            }
            else
            {
                string known = Reads ? "%d" : "%d, %x, %c or %%, with -, 0 and a width";
                throw new DesignException($"{Spelling.Quote(match.Value)} is not supported in '{function}'. Write {known}.", span);
            }
        }
    }

    public string Function { get; }

    public string Text { get; }

    public bool Reads => Function == "scanf";

    public int Conversions => pieces.Count(piece => piece.Letter != '\0');

    /// <returns>What the function returns in C.</returns>
    public int Print(ReadOnlySpan<int> arguments, List<byte> output)
    {
        var (before, next) = (output.Count, 0);
        foreach (var piece in pieces)
        {
            if (output.Count <= MostOutput)
            {
                output.AddRange(piece.Letter == '\0' ? piece.Literal : Encoding.Latin1.GetBytes(piece.Write(arguments[next++])));
            }
        }

        return Function == "putchar" ? (byte)arguments[0] : output.Count - before;
    }

    [GeneratedRegex("[^%]+|%(?<flags>[-0]*)(?<width>[0-9]{0,6})(?<letter>.?)", RegexOptions.Singleline)]
    private static partial Regex Pieces();

    private sealed record Piece(byte[] Literal, char Letter, bool Left, bool Zeros, int Width)
    {
        public string Write(int value)
        {
            string text = Letter == 'c' ? ((char)(byte)value).ToString() : value.ToString(Letter == 'x' ? "x" : "d", CultureInfo.InvariantCulture);
            return Left ? text.PadRight(Width)
                : !Zeros ? text.PadLeft(Width)
                : text[0] == '-' ? "-" + text[1..].PadLeft(Math.Max(0, Width - 1), '0')
                : text.PadLeft(Width, '0');
        }
    }
}
