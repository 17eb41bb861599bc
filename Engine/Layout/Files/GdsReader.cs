using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Reads a GDSII stream.</summary>
internal sealed class GdsReader(string file, byte[] bytes, ReaderContext context) : LayoutReader(context)
{
    /// <summary>Records are told apart by their type alone, as writers disagree on some of the data types.</summary>
    private static readonly GdsRecord?[] Records =
        [.. Enumerable.Range(0, 256)
            .Select(type => Enum.GetValues<GdsRecord>().Cast<GdsRecord?>().FirstOrDefault(record => (int)record! >> 8 == type))];

    private readonly Dictionary<string, CellDraft> cells = [];
    private readonly Dictionary<GdsLayer, MaskLayer> layers = [];
    private readonly List<GridPoint> points = [];

    /// <summary>Where lately used names lie in the file, by their hash, so that a million references decode none.</summary>
    private readonly (int Start, int Length, CellDraft? Cell)[] recentNames = new (int, int, CellDraft?)[1024];
    private int offset;
    private int length;
    private bool hasUnits;
    private CellDraft? cell;
    private GdsElement element;

    protected override FilePlace Here => new(file, element.Kind is null ? offset : element.Start, IsLine: false);

    private ReadOnlySpan<byte> Data => bytes.AsSpan(offset + 4, length - 4);

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0, _, 0, 2, ..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LayoutFile Read()
    {
        if (bytes.Length >= 4 && !Recognises(bytes))
        {
            throw Here.Error(
                $"this is not a GDSII file, as it does not begin with a HEADER record.{(bytes is [0x1F, 0x8B, ..] ? " Unzip it first." : "")}");
        }

        for (; ; offset += length)
        {
            length = offset + 4 <= bytes.Length ? BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(offset)) : int.MaxValue;
            if (length > bytes.Length - offset || (length == 0 && !bytes.AsSpan(offset).ContainsAnyExcept((byte)0)))
            {
                throw AtRecord("the file is truncated: it ends before its ENDLIB record.");
            }

            if (length < 4)
            {
                throw AtRecord("this record is shorter than its own header.");
            }

            if (Records[bytes[offset + 2]] is not { } record)
            {
                continue;
            }

            if (element.Kind is not null)
            {
                ReadElementRecord(record);
            }
            else if (record == GdsRecord.EndLibrary)
            {
                return cell is null ? Finish() : throw AtRecord($"the library ends inside the cell {Spelling.Quote(cell.Name)}.");
            }
            else
            {
                ReadOuterRecord(record);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsIgnored(CellDraft cell) => cell.Name is ['$', '$', '$', ..];

    private DesignException AtRecord(string message) => new FilePlace(file, offset, IsLine: false).Error(message);

    private ReadOnlySpan<byte> Field(int size) => Data.Length >= size ? Data : throw AtRecord("this record is too short for its type.");

    private int Unsigned(int index = 0) => BinaryPrimitives.ReadUInt16BigEndian(Field((2 * index) + 2)[(2 * index)..]);

    private int Integer() => BinaryPrimitives.ReadInt32BigEndian(Field(4));

    private string Text()
    {
        var text = Data.TrimEnd((byte)0);
        return (System.Text.Unicode.Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CellDraft NamedCell()
    {
        var name = Data;
        var hash = 0;
        foreach (var letter in name)
        {
            hash = (hash * 31) + letter;
        }

        ref var recent = ref recentNames[hash & (recentNames.Length - 1)];
        if (recent.Cell is null || !name.SequenceEqual(bytes.AsSpan(recent.Start, recent.Length)))
        {
            var text = Text();
            recent = (offset + 4, name.Length, CollectionsMarshal.GetValueRefOrAddDefault(cells, text, out _) ??= new CellDraft(text, Here));
        }

        return recent.Cell!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadOuterRecord(GdsRecord record)
    {
        switch (record)
        {
            case GdsRecord.Boundary or GdsRecord.Box or GdsRecord.Path or GdsRecord.Text or GdsRecord.Node:
            case GdsRecord.Reference or GdsRecord.ArrayReference:
                element = cell is null
                    ? throw AtRecord("this element is outside any cell.")
                    : new GdsElement { Kind = record, Start = offset, Magnification = 1 };
                points.Clear();
                break;
            case GdsRecord.Units:
                var nanometres = GdsReal.Read(Field(16)[8..]) * 1e9;
                Scale = nanometres is >= 1e-6 and <= 1e9
                    ? Ratio.Near(nanometres) / Technology.UnitNm
                    : throw AtRecord("the database unit is no usable length.");
                hasUnits = true;
                break;
            case GdsRecord.CellName:
                BeginCell();
                break;
            case GdsRecord.EndCell when cell is not null:
                Close(cell);
                cell = null;
                break;
            case GdsRecord.EndElement or GdsRecord.Points:
                throw AtRecord("this record is outside any element.");
        }
    }

    private void BeginCell()
    {
        if (!hasUnits || cell is not null)
        {
            throw AtRecord(hasUnits ? $"a cell begins inside the cell {Spelling.Quote(cell!.Name)}." : "a cell begins before the UNITS record.");
        }

        cell = NamedCell();
        if (cell.IsDefined)
        {
            throw AtRecord($"the cell {Spelling.Quote(cell.Name)} is defined twice.");
        }

        if (!IsIgnored(cell))
        {
            Define(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadElementRecord(GdsRecord record)
    {
        switch (record)
        {
            case GdsRecord.Points:
                var data = Data.Length % 8 == 0 ? Data : throw AtRecord("this XY record does not hold whole points.");
                for (; !data.IsEmpty; data = data[8..])
                {
                    points.Add(new GridPoint(BinaryPrimitives.ReadInt32BigEndian(data), BinaryPrimitives.ReadInt32BigEndian(data[4..])));
                }

                break;
            case GdsRecord.EndElement:
                EndElement();
                element.Kind = null;
                break;
            case GdsRecord.ReferenceName:
                element.Target = NamedCell();
                break;
            case GdsRecord.Layer:
                element.Layer = Unsigned();
                break;
            case GdsRecord.Datatype or GdsRecord.BoxType:
                element.Datatype = Unsigned();
                break;
            case GdsRecord.Width:
                element.Width = Math.Abs((long)Integer());
                break;
            case GdsRecord.PathType:
                element.PathType = Unsigned();
                break;
            case GdsRecord.BeginExtension:
                element.BeginExtension = Integer();
                break;
            case GdsRecord.EndExtension:
                element.EndExtension = Integer();
                break;
            case GdsRecord.ColumnsAndRows:
                (element.Columns, element.Rows) = (Unsigned(0), Unsigned(1));
                break;
            case GdsRecord.String:
                element.Text = Text();
                break;
            case GdsRecord.Reflection:
                element.Mirrored = (Unsigned() & 0x8000) != 0;
                break;
            case GdsRecord.Magnification:
                element.Magnification = GdsReal.Read(Field(8));
                break;
            case GdsRecord.Angle:
                element.Degrees = GdsReal.Read(Field(8));
                break;
            case GdsRecord.TextType:
                break;
            default:
                throw Here.Error("this element has no ENDEL record.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndElement()
    {
        CountElement();
        if (element.Kind == GdsRecord.Node || IsIgnored(cell!))
        {
            return;
        }

        if (points.Count < (element.Kind == GdsRecord.ArrayReference ? 3 : 1))
        {
            throw Here.Error("this element has too few points.");
        }

        switch (element.Kind)
        {
            case GdsRecord.Reference or GdsRecord.ArrayReference:
                AddReference(element.Target ?? throw Here.Error("this reference names no cell."));
                break;
            case GdsRecord.Text:
                cell!.Builder.Labels.Add(new MaskLabel(element.Text ?? "", GridRect.CentredOn(Nearest(points[0]), 0, 0)));
                break;
            case GdsRecord.Path:
                AddPath();
                break;
            default:
                AddPolygon(cell!, Layer(), CollectionsMarshal.AsSpan(points));
                break;
        }
    }

    private MaskLayer Layer()
    {
        var number = new GdsLayer(element.Layer ?? throw Here.Error("this shape has no LAYER record."), element.Datatype);
        return layers.TryGetValue(number, out var layer) ? layer : layers[number] = LayerNamed(number.ToString());
    }

    private void AddPath()
    {
        if (element.PathType == 1)
        {
            NoteRounding();
        }

        var (start, end) = element.PathType switch
        {
            1 or 2 => (element.Width, element.Width),
            4 => (2 * element.BeginExtension, 2 * element.EndExtension),
            _ => (0, 0),
        };
        AddPath(cell!, Layer(), points, element.Width, start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddReference(CellDraft target)
    {
        if (IsIgnored(target))
        {
            return;
        }

        if (element is { Kind: GdsRecord.Reference, Degrees: 0, Magnification: 1 })
        {
            Place(cell!, target, new GridTransform(element.Mirrored ? Orientation.Mirror : Orientation.Upright, Exact(points[0])));
        }
        else
        {
            AddTurnedOrRepeated(target);
        }
    }

    private void AddTurnedOrRepeated(CellDraft target)
    {
        var (columns, rows) = element.Kind == GdsRecord.ArrayReference ? (element.Columns, element.Rows) : (1, 1);
        if (columns == 0 || rows == 0)
        {
            throw Here.Error("this array has no columns or no rows.");
        }

        var (across, up) = (columns > 1 ? points[1] - points[0] : default, rows > 1 ? points[2] - points[0] : default);
        var (sine, cosine) = double.SinCosPi(element.Degrees / 180);
        var (size, flip) = (element.Magnification, element.Mirrored ? -1 : 1);
        var matrix = new Transform(size * cosine, size * sine, -size * sine * flip, size * cosine * flip, points[0].X, points[0].Y);
        if (OrientationOf(matrix) is { } orientation)
        {
            Place(cell!, target, new GridTransform(orientation, Exact(points[0])),
                new Repetition(columns, rows, Exact(across, columns), Exact(up, rows)));
            return;
        }

        for (long copy = 0; copy < (long)columns * rows; copy++)
        {
            var (x, y) = ((double)(copy % columns) / columns, (double)(copy / columns) / rows);
            PlaceDistorted(cell!, target, Transform.Shift((x * across.X) + (y * up.X), (x * across.Y) + (y * up.Y)).After(matrix));
        }
    }

    /// <summary>The records of the element being read.</summary>
    private struct GdsElement
    {
        public GdsRecord? Kind;
        public int Start;
        public int? Layer;
        public int Datatype;
        public int PathType;
        public int Columns;
        public int Rows;
        public long Width;
        public long BeginExtension;
        public long EndExtension;
        public bool Mirrored;
        public double Magnification;
        public double Degrees;
        public string? Text;
        public CellDraft? Target;
    }
}
