using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>One run's technology, named cells, files and warnings. Several scripts may share it.</summary>
internal sealed class Library(DesignFiles files, Budget budget)
{
    private const int MostWarnings = 100;

    private readonly Dictionary<string, Symbol> cells = [];
    private readonly Dictionary<string, int> suffixes = [];
    private readonly Dictionary<string, CellDraft> magicCells = [];
    private readonly Dictionary<string, LayoutFile> read = [];

    /// <summary>What a file calls each of its cells, which may have had to take another name here.</summary>
    private readonly Dictionary<Symbol, string> fileNames = [];
    private readonly List<Diagnostic> warnings = [];
    private Technology? technology;

    public Budget Budget => budget;

    /// <summary>Asking for it chooses <c>nmos</c>, if nothing has chosen yet.</summary>
    public Technology Technology => technology ??= new Technology("nmos");

    public IReadOnlyList<Diagnostic> Warnings => warnings;

    /// <summary>The call or rule at work. Warnings point to it, and cells read from files lead back to it.</summary>
    public SymbolOrigin? Origin { get; set; }

    /// <summary>After a file fell between units, what the grid should be multiplied by.</summary>
    public long FinerGrid { get; private set; } = 1;

    public void Warn(string message)
    {
        var warning = Diagnostic.Warning(message, Origin?.Span);
        if (warnings.Count < MostWarnings && !warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary><c>cfstart</c>. Null leaves a number as the technology has it.</summary>
    public void Start(string name, long? lambdaNm = null, long? grid = null)
    {
        var asked = new Technology(name, lambdaNm, grid);
        technology ??= asked;
        if (name != technology.Name || (lambdaNm ?? technology.LambdaNm) != technology.LambdaNm || (grid ?? technology.Grid) != technology.Grid)
        {
            throw new DesignException($"cfstart cannot change to {name}: a run has one technology, and {technology.Name} "
                + FormattableString.Invariant($"(lambdaNm {technology.LambdaNm}, grid {technology.Grid}) ")
                + "is already in use. Call cfstart before any layer is named or any file is read.");
        }
    }

    /// <summary><c>ps</c>: names the symbol itself or, if it has another name, a new cell that holds it.</summary>
    public Symbol Put(string name, Symbol symbol)
    {
        if (name.Length == 0 || cells.GetValueOrDefault(name, symbol) != symbol)
        {
            throw new DesignException(
                name.Length == 0 ? "A cell's name cannot be empty." : $"Another symbol already has the name {Spelling.Quote(name)}.");
        }

        var cell = symbol.Name is null || symbol.Name == name ? symbol : new Symbol(new Placement(symbol));
        cell.Name = name;
        return cells[name] = cell;
    }

    /// <summary>The name itself if no cell has it, or else the first of <c>name$2</c>, <c>name$3</c>, … that is free.</summary>
    public string FreeName(string name)
    {
        var free = name;
        while (cells.ContainsKey(free))
        {
            free = FormattableString.Invariant($"{name}${suffixes[name] = suffixes.GetValueOrDefault(name, 1) + 1}");
        }

        return free;
    }

    /// <summary><c>gs(name)</c>: the cell of that name, or else the top cell of a file.</summary>
    public Symbol Get(string name)
    {
        if (cells.TryGetValue(name, out var cell))
        {
            return cell;
        }

        var tops = Read(name).Tops;
        return tops.Count == 1 ? tops[0] : throw new DesignException(tops.Count == 0
            ? $"The file {Spelling.Quote(name)} holds no cell."
            : $"The file {Spelling.Quote(name)} has several top cells: {Listed(tops)}. Choose one, as in gs(\"{name}\", \"{fileNames[tops[0]]}\").");
    }

    /// <summary><c>gs(file, cell)</c>, by the file's own name for the cell.</summary>
    public Symbol Get(string file, string cell)
    {
        var content = Read(file);
        var all = content.Cells.Concat(content.Tops.Take(1).SelectMany(top => new Hierarchy(top).Cells));
        return all.FirstOrDefault(each => fileNames[each] == cell) ?? throw new DesignException(
            $"The file {Spelling.Quote(file)} has no cell {Spelling.Quote(cell)}. Its top cells are {Listed(content.Tops)}."
            + Spelling.DidYouMean(cell, all.Select(each => fileNames[each])));
    }

    public string NameInFile(Symbol cell) => fileNames[cell];

    /// <summary>A layout file, which is read only once. Its cells enter the library.</summary>
    public LayoutFile Read(string name)
    {
        if (!LayoutFormats.IsInside(name))
        {
            throw new DesignException(LayoutFormats.Refusal(name));
        }

        var file = LayoutFormats.Extensions.Prepend("").Select(extension => files.Resolve(name + extension))
            .FirstOrDefault(found => found is not null)
            ?? throw new DesignException(
                $"There is no cell {Spelling.Quote(name)}, and no file of that name, with or without .mag, .ca, .gds or .cif."
                + Spelling.DidYouMean(name, cells.Keys.Concat(files.Names.Where(each => LayoutFormats.Of(each, []) is not null)
                    .SelectMany(each => new[] { Path.ChangeExtension(each, null), each }))));
        if (read.TryGetValue(file, out var content))
        {
            return content;
        }

        read[file] = content = Parse(file);
        foreach (var cell in content.Cells)
        {
            fileNames[cell] = cell.Name!;
            (cell.Name, cell.Origin) = (FreeName(cell.Name!), Origin);
            cells[cell.Name] = cell;
        }

        if (content.Warning is { } warning)
        {
            Warn(warning);
        }

        return content;
    }

    private LayoutFile Parse(string file)
    {
        var bytes = LayoutFormats.Bytes(files, file);
        var format = LayoutFormats.Of(file, bytes) ?? throw new DesignException($"{Spelling.Quote(file)} is not a Magic, Caesar, GDSII or CIF file.");
        if (technology is null)
        {
            var (name, grid) = format == LayoutFormat.Magic ? MagicReader.Survey(files, file) : ("generic", 1);
            technology = new Technology(name, gridMultiple: grid);
        }

        var context = new ReaderContext(technology, budget) { OffGrid = factor => FinerGrid = factor };
        return format switch
        {
            LayoutFormat.Gds => new GdsReader(file, bytes, context).Read(),
            LayoutFormat.Cif => new CifReader(LayoutFormats.Text(file, bytes), context).Read(),
            _ => new MagicReader(files, magicCells, context).Read(file),
        };
    }

    private string Listed(IReadOnlyList<Symbol> tops) =>
        string.Join(", ", tops.Take(40).Select(top => Spelling.Quote(fileNames[top])))
            + (tops.Count > 40 ? $" and {Values.Exact(tops.Count - 40)} more" : "");
}
