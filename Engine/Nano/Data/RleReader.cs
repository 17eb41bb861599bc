using Latticework.Engine.Designs;

namespace Latticework.Engine.Nano;

/// <summary>Life's run-length format: b or '.' is 0, o is 1, A to X are 1 to 24, '$' ends a row and '!' the pattern, each after an optional count.</summary>
internal static class RleReader
{
    private const int Farthest = 1 << 24;

    public static Patch Read(SourceText text)
    {
        var (patch, x, y, count) = (new Patch(), 0, 0, 0);
        var lines = text.Text.Split('\n').Index().Where(line => line.Item.TrimStart() is not ([] or ['#', ..])).ToList();
        int header = lines is [var first, ..] && first.Item.Contains('=') ? 1 : 0;

        // A two-state pattern that has been put into capitals is told from a many-state one by its dead cells, which are never B.
        var body = lines.Skip(header).SelectMany(line => line.Item).TakeWhile(letter => letter != '!').Where(letter => char.IsLetter(letter) || letter == '.');
        bool capitals = body.All(letter => letter is 'B' or 'O') && body.Contains('O');
        foreach (var (row, line) in lines.Skip(header))
        {
            foreach (var (column, written) in line.Index().Where(each => !char.IsWhiteSpace(each.Item)))
            {
                DesignException Error(string what) => new($"In {Spelling.Quote(text.File)}, {what}.", text.Span(row + 1, column + 1));

                var (letter, length) = (capitals ? char.ToLowerInvariant(written) : written, Math.Max(1, count));
                count = char.IsAsciiDigit(letter) ? (10 * count) + letter - '0' : 0;
                switch (letter)
                {
                    case '!':
                        return patch;
                    case '$':
                        (x, y) = (0, y + length);
                        break;
                    case 'b' or '.' or 'o' or 'x' or 'y' or (>= 'A' and <= 'X'):
                        patch.Add(x, y, length, letter is 'b' or '.' ? 0 : char.IsAsciiLetterUpper(letter) ? letter - 'A' + 1 : 1);
                        x += length;
                        break;
                    case < '0' or > '9':
                        throw Error($"{Spelling.Quote([letter])} is no cell. A pattern has b, o, $ and !, each after an optional count");
                }

                if (Math.Max(count, Math.Max(x, y)) > Farthest)
                {
                    throw Error("the pattern passes the limit of 16 million cells a side");
                }
            }
        }

        throw new DesignException(
            $"{Spelling.Quote(text.File)} is cut short, or is no Life pattern: it does not end in '!'.", text.Span(lines.LastOrDefault().Index + 1, 1));
    }
}
