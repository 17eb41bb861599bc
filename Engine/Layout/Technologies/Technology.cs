using System.Globalization;
using System.Text.Json;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>
/// A process: its unit, spacing, layers and macros, read from the JSON file of its name beside this one. Each run has its own,
/// since the layers that its files bring are added to it.
/// </summary>
internal sealed class Technology
{
    public static readonly IReadOnlyList<string> Names = ["nmos", "scmos", "sky130", "generic"];

    private const int MaxLayers = 65_536;
    private const long MaxScale = 1_000_000_000;

    /// <summary>For layers that the table lacks, in turn.</summary>
    private static readonly int[] SpareColours =
        [0x3478E5, 0xE03A3A, 0x22A447, 0xD4A017, 0xA65FD9, 0x1FB5C9, 0xE0662B, 0xCF56C8, 0x7F9A3A, 0x9C7F56, 0x7B8494];

    private readonly List<MaskLayer> layers = [];
    private readonly Dictionary<string, MaskLayer> byName = [];
    private readonly Dictionary<string, MaskLayer> tableIgnoringCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<GdsLayer, MaskLayer> byNumber = [];
    private readonly Dictionary<string, (MaskLayer Layer, long Units)[]> macros = [];
    private readonly int tableSize;

    /// <param name="gridMultiple">What the grid is raised to a multiple of.</param>
    public Technology(string name, long? lambdaNm = null, long? grid = null, long gridMultiple = 1)
    {
        if (!Names.Contains(name))
        {
            throw new DesignException($"There is no technology '{name}'; there are {string.Join(", ", Names)}.{Spelling.DidYouMean(name, Names)}");
        }

        using var stream = typeof(Technology).Assembly.GetManifestResourceStream($"Layout/Technologies/{name}.json")!;
        using var document = JsonDocument.Parse(stream);
        var table = document.RootElement;
        (Name, MagicName) = (name, table.GetProperty("magicName").GetString()!);
        LambdaNm = lambdaNm ?? table.GetProperty("lambdaNm").GetInt64();
        Grid = Ratio.LeastCommonMultiple(grid ?? table.GetProperty("grid").GetInt64(), gridMultiple);
        if (LambdaNm is < 1 or > MaxScale || Grid is < 1 or > MaxScale)
        {
            throw new DesignException("lambdaNm and grid must each be at least 1, and within the limit of 1,000,000,000.");
        }

        Spacing = table.GetProperty("spacing").GetInt64() * Grid;
        var conductors = new List<string>();
        foreach (var entry in table.GetProperty("layers").EnumerateArray())
        {
            AddFromTable(entry, conductors);
        }

        tableSize = layers.Count;
        foreach (var macro in table.GetProperty("macros").EnumerateObject())
        {
            macros[macro.Name] = [.. macro.Value.EnumerateObject().Select(part => (byName[part.Name], part.Value.GetInt64() * Grid))];
        }
    }

    public string Name { get; }

    /// <summary>What a Magic file's <c>tech</c> line says.</summary>
    public string MagicName { get; }

    public long LambdaNm { get; }

    /// <summary>Units to a λ.</summary>
    public long Grid { get; }

    public Ratio UnitNm => new(LambdaNm, Grid);

    /// <summary>Between a river's wires, in units.</summary>
    public long Spacing { get; }

    public IReadOnlyList<MaskLayer> Layers => layers;

    /// <summary>The one whose name begins a Magic or Caesar file's <c>tech</c> line.</summary>
    public static string NameForMagic(string? tech) =>
        tech is null ? "nmos" : Names.FirstOrDefault(name => tech.StartsWith(name, StringComparison.OrdinalIgnoreCase)) ?? "generic";

    /// <summary>A layer that a script names.</summary>
    public MaskLayer Layer(string name)
    {
        if (byName.TryGetValue(name, out var layer))
        {
            return layer;
        }

        return GdsLayer.Parse(name) is { } number ? Layer(number)
            : tableSize == 0 && name.Length > 0 ? Keep(name, null)
            : throw new DesignException($"The technology {Name} has no layer '{name}'.{Spelling.DidYouMean(name, byName.Keys)}");
    }

    public MaskLayer Layer(GdsLayer number) => byNumber.GetValueOrDefault(number) ?? Keep(number.ToString(), number);

    /// <summary>A layer that a file names, which is kept under that name if the table lacks it.</summary>
    public MaskLayer FileLayer(string name) => byName.GetValueOrDefault(name) ?? tableIgnoringCase.GetValueOrDefault(name)
        ?? (GdsLayer.Parse(name) is { } number ? Layer(number) : Keep(name, null));

    /// <summary>For a contact, the sizes of its squares; for the pad, how far each lies inside its edge.</summary>
    public IReadOnlyList<(MaskLayer Layer, long Units)> Macro(string name) => macros.GetValueOrDefault(name)
        ?? throw new DesignException($"{name} has no geometry in the technology {Name}; it has in nmos and scmos.");

    private void AddFromTable(JsonElement entry, List<string> conductors)
    {
        string? Text(string key) => entry.TryGetProperty(key, out var value) ? value.GetString() : null;
        IEnumerable<string> List(string key) =>
            entry.TryGetProperty(key, out var value) ? value.EnumerateArray().Select(item => item.GetString()!) : [];

        conductors.AddRange([.. List("conductors").Except(conductors)]);
        var colour = int.Parse(Text("colour").AsSpan(1), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        var layer = Add(new MaskLayer(Text("name")!, layers.Count, colour, Enum.Parse<MaskPattern>(Text("pattern")!, ignoreCase: true))
        {
            CifName = Text("cif"),
            Gds = GdsLayer.Parse(Text("gds") ?? ""),
            Conductors = List("conductors").Aggregate(0UL, (bits, conductor) => bits | (1UL << conductors.IndexOf(conductor))),
        });
        foreach (var name in List("aliases").Append(layer.Name).Append(layer.CifName).OfType<string>())
        {
            byName[name] = tableIgnoringCase[name] = layer;
        }
    }

    /// <summary>Beside a known process, an unknown layer is mostly a marker or a boundary, and so is drawn hollow.</summary>
    private MaskLayer Keep(string name, GdsLayer? number)
    {
        if (layers.Count >= MaxLayers)
        {
            throw LayoutLimits.Exceeded(MaxLayers, "layers");
        }

        var spare = layers.Count - tableSize;
        var pattern = tableSize > 0 ? MaskPattern.Hollow : (MaskPattern)(spare % (int)MaskPattern.Hollow);
        return Add(new MaskLayer(name, layers.Count, SpareColours[spare % SpareColours.Length], pattern) { Gds = number });
    }

    private MaskLayer Add(MaskLayer layer)
    {
        layers.Add(layer);
        if (layer.Gds is { } number)
        {
            byNumber[number] = layer;
        }

        return byName[layer.Name] = layer;
    }
}
