using Latticework.Engine.Designs;

namespace Latticework.Engine.Nano;

/// <summary>Cells in a row with one value.</summary>
internal readonly record struct CellRun(int X, int Y, int Length, int Value);

/// <summary>Values for some cells, from a picture, a list or a file. The others are 0.</summary>
internal sealed class Patch
{
    public const int MostCells = 16 << 20;

    public List<CellRun> Runs { get; } = [];

    public int Width { get; private set; }

    public int Height { get; private set; }

    public static bool IsPattern(string file) => file.EndsWith(".rle", StringComparison.OrdinalIgnoreCase);

    public static bool IsPlane(string file) => Path.GetExtension(file).ToLowerInvariant() is ".rle" or ".pgm" or ".csv";

    public static Patch FromFile(DesignFiles files, string name, SourceSpan? namedAt) =>
        !IsPlane(name) ? throw new DesignException($"{Spelling.Quote(name)} must be a Life pattern (.rle), a grey image (.pgm) or numbers (.csv).", namedAt)
        : IsPattern(name) ? RleReader.Read(files.ReadText(name, namedAt))
        : name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? CsvReader.Read(files.ReadText(name, namedAt))
        : FromPgm(files.Resolve(name) ?? name, files.ReadBytes(name, namedAt));

    public static Patch FromPicture(string text)
    {
        var patch = new Patch();
        foreach (var (y, line) in text.ReplaceLineEndings("\n").TrimEnd().Split('\n').Index())
        {
            foreach (var (x, letter) in line.TrimEnd().EnumerateRunes().Select(rune => rune.Value).Index())
            {
                patch.Add(x, y, 1, letter is '.' or ' ' or '\u00a0' ? 0 : letter is >= '0' and <= '9' ? letter - '0' : 1);
            }
        }

        return patch;
    }

    public static Patch FromRows(YamlList rows, string what)
    {
        var patch = new Patch();
        foreach (var (y, row) in rows.Items.Index())
        {
            foreach (var (x, cell) in (row as YamlList ?? throw row.Mismatch(what, "a list of rows, such as [[1, 2], [3, 4]]")).Items.Index())
            {
                patch.Add(x, y, 1, (int)cell.AsInteger(what));
            }
        }

        return patch;
    }

    public void Add(int x, int y, int length, int value)
    {
        (Width, Height) = (Math.Max(Width, x + length), Math.Max(Height, y + 1));
        if (value != 0)
        {
            Runs.Add(new CellRun(x, y, length, value));
        }
    }

    private static Patch FromPgm(string name, byte[] content)
    {
        var image = GreyImage.FromPgm(
            name, content, (width, height) => (long)width * height > MostCells ? $"is {width} × {height}, and the limit is 16 million pixels" : null);
        var patch = new Patch();
        for (int pixel = 0; pixel < image.Pixels.Length; pixel++)
        {
            patch.Add(pixel % image.Width, pixel / image.Width, 1, image.Pixels[pixel]);
        }

        return patch;
    }
}
