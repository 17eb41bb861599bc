using System.Globalization;
using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Reads the Caltech Intermediate Form.</summary>
internal sealed class CifReader(SourceText source, ReaderContext context) : LayoutReader(context)
{
    private const int FlashCorners = 32;
    private const long LargestNumber = 1L << 52;

    private readonly string text = source.Text;
    private readonly Dictionary<long, CellDraft> cells = [];
    private readonly CellDraft outside = new(Path.GetFileNameWithoutExtension(source.File), new FilePlace(source.File, 1, IsLine: true));
    private readonly List<GridPoint> points = [];
    private CellDraft? definition;
    private MaskLayer? layer;
    private MaskLayer? outerLayer;
    private int position;
    private int line = 1;
    private int commandLine = 1;

    protected override FilePlace Here => new(source.File, commandLine, IsLine: true);

    private CellDraft Cell => definition ?? outside;

    private MaskLayer Layer => layer ?? throw Here.Error("this shape comes before any L command has named a layer.");

    private Ratio OuterScale => new Ratio(10, 1) / Technology.UnitNm;

    public LayoutFile Read()
    {
        Scale = OuterScale;
        while (true)
        {
            while (Peek() is var blank && (char.IsWhiteSpace(blank) || blank is ',' or ';'))
            {
                Take();
            }

            commandLine = line;
            CountElement();
            if (Peek() is 'E' or 'e')
            {
                return definition is null ? FinishFile() : throw Here.Error("the file ends inside a definition, which has no DF.");
            }

            ReadCommand(Take());
        }
    }

    private LayoutFile FinishFile()
    {
        if (outside.Builder.Count + outside.Distorted.Count == 0
            && outside.Children is [] or [(_, { Orientation: Orientation.Upright, Shift: (0, 0) }, _)])
        {
            return Finish(outside.Children.Count == 0 ? null : outside.Children[0].Cell);
        }

        Define(outside);
        return Finish(outside);
    }

    /// <summary>The next character outside comments.</summary>
    private char Peek()
    {
        for (var depth = 0; position < text.Length; Skip())
        {
            if (depth == 0 && text[position] != '(')
            {
                return text[position];
            }

            depth += text[position] switch { '(' => 1, ')' => -1, _ => 0 };
        }

        throw Truncated();
    }

    private DesignException Truncated() => Here.Error("the file is truncated: it ends before its E command.");

    private void Skip() => line += text[position++] == '\n' ? 1 : 0;

    private char Take()
    {
        var next = Peek();
        Skip();
        return next;
    }

    private void ReadCommand(char letter)
    {
        switch (char.ToUpperInvariant(letter))
        {
            case 'L':
                var name = Rest().Trim(' ', ',', '\t', '\n');
                name = (name.StartsWith("ayer ", StringComparison.Ordinal) ? name[5..].Trim() : name).Split(' ', '\t', '\n', '(')[0];
                layer = name.Length > 0 ? LayerNamed(name) : throw Here.Error("L needs the name of a layer.");
                return;
            case >= '0' and <= '9':
                ReadExtension(letter + Rest());
                return;
            case 'B':
                ReadBox(Size(), Size(), Point());
                break;
            case 'P':
                AddPolygon(Cell, Layer, CollectionsMarshal.AsSpan(Points()));
                break;
            case 'W':
                var width = Size();
                AddPath(Cell, Layer, Points(), width, width, width);
                break;
            case 'R':
                var (radius, centre) = (Size() / 2.0, Point());
                AddRounded(Cell, Layer, Enumerable.Range(0, FlashCorners).Select(corner => double.SinCosPi(2.0 * corner / FlashCorners))
                    .Select(way => new Point(centre.X + (radius * way.CosPi), centre.Y + (radius * way.SinPi))));
                break;
            case 'C':
                ReadCall(CellNumbered(Size()), lowerCase: letter == 'c');
                break;
            case 'D':
                ReadDefinitionCommand(Letter(lowerCase: letter == 'd'));
                break;
            default:
                throw Here.Error($"there is no command {Spelling.Quote(letter.ToString())} in CIF.");
        }

        if (HasNumber())
        {
            throw Here.Error("this command has too many numbers. Is a ';' missing?");
        }
    }

    /// <summary>The command's remaining text, in which parentheses are no comments.</summary>
    private string Rest()
    {
        var start = position;
        while ((position < text.Length ? text[position] : throw Truncated()) != ';')
        {
            Skip();
        }

        return text[start..position];
    }

    /// <summary>Skips to the command's next number, if it has one. Anything else may stand between numbers.</summary>
    private bool HasNumber()
    {
        while (Peek() is not (';' or '-' or (>= '0' and <= '9')))
        {
            Skip();
        }

        return Peek() != ';';
    }

    private long Number()
    {
        if (!HasNumber())
        {
            throw Here.Error("this command has too few numbers.");
        }

        var sign = Peek() == '-' ? -1 : 1;
        position += sign < 0 ? 1 : 0;
        var (start, value) = (position, 0L);
        for (; position < text.Length && char.IsAsciiDigit(text[position]); position++)
        {
            value = value < LargestNumber / 10 ? (value * 10) + text[position] - '0' : throw Here.Error(LayoutLimits.CoordinateExceeded().Message);
        }

        return position > start && !(text.AsSpan(position) is ['.', >= '0' and <= '9', ..])
            ? sign * value
            : throw Here.Error("a whole number was expected.");
    }

    private long Size() => Number() is var size and >= 0 ? size : throw Here.Error("a size or a cell's number cannot be negative.");

    private GridPoint Point() => new(Number(), Number());

    private List<GridPoint> Points()
    {
        points.Clear();
        do
        {
            points.Add(Point());
        }
        while (HasNumber());
        return points;
    }

    /// <summary>The next capital, or ';'. CIF counts small letters as blanks, but not in a command that is itself written in them.</summary>
    private char Letter(bool lowerCase)
    {
        while (Peek() is var next && next != ';')
        {
            Skip();
            if (char.IsAsciiLetterUpper(next) || char.IsAsciiDigit(next) || (lowerCase && char.IsAsciiLetter(next)))
            {
                return char.ToUpperInvariant(next);
            }
        }

        return ';';
    }

    private Transform Turn()
    {
        var direction = Point();
        var length = double.Hypot(direction.X, direction.Y);
        return length > 0
            ? new Transform(direction.X / length, direction.Y / length, -direction.Y / length, direction.X / length, 0, 0)
            : throw Here.Error("0 0 is no direction.");
    }

    private void ReadBox(long length, long width, GridPoint centre)
    {
        var turn = HasNumber() ? Turn() : Transform.Shift(0, 0);
        var doubled = new GridRect(-length, -width, length, width);
        if (OrientationOf(turn) is not { } orientation)
        {
            AddRounded(
                Cell, Layer, doubled.Corners().Select(corner => (turn with { E = centre.X, F = centre.Y }).Apply(corner.X / 2.0, corner.Y / 2.0)));
        }
        else if (doubled.HasArea)
        {
            Cell.Builder.AddBox(Layer, Exact(new GridTransform(orientation, centre * 2).Apply(doubled), 2));
        }
    }

    private CellDraft CellNumbered(long number) =>
        CollectionsMarshal.GetValueRefOrAddDefault(cells, number, out _) ??= new CellDraft(
            string.Create(CultureInfo.InvariantCulture, $"C{number}"), Here);

    private void ReadCall(CellDraft child, bool lowerCase)
    {
        var transform = Transform.Shift(0, 0);
        for (var letter = Letter(lowerCase); letter != ';'; letter = Letter(lowerCase))
        {
            var step = (letter, letter == 'M' ? Letter(lowerCase) : ' ') switch
            {
                ('T', _) => Transform.Shift(Number(), Number()),
                ('R', _) => Turn(),
                ('M', 'X') => new Transform(-1, 0, 0, 1, 0, 0),
                ('M', 'Y') => new Transform(1, 0, 0, -1, 0, 0),
                _ => throw Here.Error("a call takes only T x y, MX, MY and R dx dy. Is a ';' missing?"),
            };
            transform = step.After(transform);
        }

        if (OrientationOf(transform) is { } orientation && double.IsInteger(transform.E) && double.IsInteger(transform.F))
        {
            Place(Cell, child, new GridTransform(orientation, Exact(new GridPoint((long)transform.E, (long)transform.F))));
        }
        else
        {
            PlaceDistorted(Cell, child, transform);
        }
    }

    private void ReadDefinitionCommand(char letter)
    {
        if (letter is not ('S' or 'F' or 'D') || (letter == 'F') == (definition is null))
        {
            throw Here.Error(letter switch
            {
                'F' => "this DF has no DS.",
                'S' or 'D' => "the definition before this has no DF.",
                _ => "D must be followed by S, F or D.",
            });
        }

        if (letter == 'F')
        {
            Close(definition!);
            (definition, layer, Scale) = (null, outerLayer, OuterScale);
            return;
        }

        var number = Size();
        if (letter == 'D')
        {
            cells.Keys.Where(key => key >= number).ToList().ForEach(key => cells.Remove(key));
            return;
        }

        if (CellNumbered(number).IsDefined)
        {
            throw Here.Error(FormattableString.Invariant($"cell {number} is defined twice."));
        }

        Define(definition = CellNumbered(number));
        outerLayer = layer;
        var (times, over) = HasNumber() ? (Size(), Size()) : (1, 1);
        Scale = times > 0 && over > 0 ? OuterScale * new Ratio(times, over) : throw Here.Error("the scale of a definition cannot hold 0.");
    }

    private void ReadExtension(string command)
    {
        var digits = command.AsSpan().IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? end : command.Length;
        var rest = command[digits..].Trim();
        if (command[..digits] == "9" && definition is not null && rest.Length > 0)
        {
            definition.Name = rest;
        }
        else if (command[..digits] == "94")
        {
            Cell.Builder.Labels.Add(
                Label(rest, [' ', '\t', '\n']) ?? Label(rest, [' ', '\t', '\n', ',']) ?? throw Here.Error("a label needs a text, x and y."));
        }
    }

    /// <param name="ends">What ends the text, unless it is in quotes for the sake of its blanks.</param>
    private MaskLabel? Label(string fields, char[] ends)
    {
        var end = fields.IndexOfAny(ends);
        var quote = fields is ['"' or '\'', ..] ? fields.IndexOf(fields[0], 1) : -1;
        var (name, rest) = quote > end && end > 0 ? (fields[1..quote], fields[(quote + 1)..]) : (fields[..Math.Max(0, end)], fields[(end + 1)..]);
        return end > 0 && rest.Split([' ', '\t', '\n', ','], StringSplitOptions.RemoveEmptyEntries) is [var x, var y, ..]
            && long.TryParse(x, CultureInfo.InvariantCulture, out var left) && long.TryParse(y, CultureInfo.InvariantCulture, out var bottom)
            ? new MaskLabel(name, GridRect.CentredOn(Nearest(new GridPoint(left, bottom)), 0, 0))
            : null;
    }
}
