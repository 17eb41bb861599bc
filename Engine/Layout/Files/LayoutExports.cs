using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>The formats that a layout is written in, for any lab that has one.</summary>
internal static class LayoutExports
{
    public static readonly ExportInfo Gds = new("gds", "GDSII", ".gds", "application/octet-stream");
    public static readonly ExportInfo Cif = new("cif", "CIF", ".cif", "text/plain");
    public static readonly ExportInfo Magic = new("mag", "Magic cells", ".zip", "application/zip");

    public static readonly IReadOnlyList<ExportInfo> Masks = [Gds, Cif, Magic];

    /// <summary>A writer for one of <see cref="Masks"/>. Its warning, if it has one, goes to the library.</summary>
    public static LayoutWriter Writer(string format, Symbol symbol, Library library)
    {
        LayoutWriter writer = format switch
        {
            "gds" => new GdsWriter(symbol, library.Technology, library.Budget),
            "cif" => new CifWriter(symbol, library.Technology, library.Budget),
            "mag" => new MagicWriter(symbol, library.Technology, library.Budget),
            _ => throw new DesignException($"The format must be gds, cif or mag, and not {Spelling.Quote(format)}."),
        };
        if (writer is GdsWriter { Warning: { } warning })
        {
            library.Warn(warning);
        }

        return writer;
    }

    /// <summary>Writes a symbol in memory and reads it back. The copies keep their names, and do not enter the library.</summary>
    public static Symbol Reread(Symbol symbol, string format, Library library)
    {
        var writer = Writer(format, symbol, library);
        var context = new ReaderContext(library.Technology, library.Budget) { Aliases = writer.LayerNames.ByName };
        LayoutFile content;
        if (writer is MagicWriter magic)
        {
            var files = new WrittenFiles(magic.Files().ToList());
            content = new MagicReader(files, [], context).Read(files.Main);
        }
        else
        {
            using var bytes = new MemoryStream();
            writer.Write(bytes);
            content = writer is GdsWriter
                ? new GdsReader("reread.gds", bytes.ToArray(), context).Read()
                : new CifReader(LayoutFormats.Text("reread.cif", bytes.ToArray()), context).Read();
        }

        foreach (var cell in content.Cells)
        {
            (cell.Name, cell.Origin) = (writer.CellNames.ByName.GetValueOrDefault(cell.Name!)?.Name ?? cell.Name, library.Origin);
        }

        return content.Tops[0];
    }

    private sealed class WrittenFiles(List<DesignFile> files) : DesignFiles
    {
        private readonly Dictionary<string, byte[]> contents = files.ToDictionary(file => file.Name, file => file.Content);

        public override string Main { get; } = files[0].Name;

        public override IEnumerable<string> Names => contents.Keys;

        protected override bool Exists(string name) => contents.ContainsKey(name);

        protected override byte[] Load(string name, SourceSpan? namedAt) => contents[name];
    }
}
