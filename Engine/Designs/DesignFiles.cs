namespace Latticework.Engine.Designs;

/// <summary>The files that a design may name. Names are relative to the design's folder, with '/' between folders.</summary>
public abstract class DesignFiles
{
    /// <summary>The largest file that any lab reads. Labs state lower limits of their own.</summary>
    public const int LargestFile = 1 << 30;

    public abstract string Main { get; }

    /// <summary>Every file, subfolders included. On a disk this walks the folder, so ask only when a name alone does not find a file.</summary>
    public abstract IEnumerable<string> Names { get; }

    /// <summary>A design's own files, and never the disk.</summary>
    public static DesignFiles Of(Design design) => new Held(design);

    /// <summary>A main file on the disk, and the files around it.</summary>
    public static DesignFiles OnDisk(string mainPath) => new Folder(Path.GetFullPath(mainPath));

    /// <summary>Whether there is a file of exactly this name, which is quick to tell on a disk too.</summary>
    public bool Has(string name) => Exists(name);

    /// <summary>The name of the file that the user means, whatever its letter case and slashes, or null.</summary>
    public string? Resolve(string name)
    {
        var plain = name.Replace('\\', '/');
        while (plain.StartsWith("./", StringComparison.Ordinal))
        {
            plain = plain[2..];
        }

        return Exists(plain) ? plain : Names.FirstOrDefault(each => each.Equals(plain, StringComparison.OrdinalIgnoreCase));
    }

    /// <param name="namedAt">Where the design names the file, for the error when it is missing.</param>
    public byte[] ReadBytes(string name, SourceSpan? namedAt = null) => Load(Require(name, namedAt), namedAt);

    public SourceText ReadText(string name, SourceSpan? namedAt = null)
    {
        var found = Require(name, namedAt);
        var bytes = Load(found, namedAt);
        return TextDecoder.IsBinary(bytes)
            ? throw new DesignException($"{Spelling.Quote(found)} is not a text file.", namedAt ?? SourceSpan.WholeFile(found))
            : new SourceText(found, TextDecoder.Decode(bytes));
    }

    protected abstract bool Exists(string name);

    protected abstract byte[] Load(string name, SourceSpan? namedAt);

    private string Require(string name, SourceSpan? namedAt) =>
        Resolve(name) ?? throw new DesignException($"There is no file {Spelling.Quote(name)}.{Spelling.DidYouMean(name, Names)}", namedAt);

    private sealed class Held(Design design) : DesignFiles
    {
        public override string Main => design.Main;

        public override IEnumerable<string> Names => design.Files.Select(file => file.Name);

        protected override bool Exists(string name) => design.Find(name) is not null;

        protected override byte[] Load(string name, SourceSpan? namedAt) => design.Find(name)!.Content;
    }

    private sealed class Folder(string mainPath) : DesignFiles
    {
        // A design may lie in a home folder, which must not be walked whole.
        private const int MostNames = 20_000;
        private const int DeepestFolder = 4;

        private readonly string root = Path.GetDirectoryName(mainPath) ?? mainPath;
        private string[]? names;

        public override string Main => Path.GetFileName(mainPath);

        public override IEnumerable<string> Names => names ??= Directory.Exists(root) ? Walk() : [];

        protected override bool Exists(string name) => !name.Contains('\0') && File.Exists(Path.Combine(root, name));

        protected override byte[] Load(string name, SourceSpan? namedAt)
        {
            try
            {
                var path = Path.Combine(root, name);
                return new FileInfo(path).Length > LargestFile
                    ? throw new DesignException($"{Spelling.Quote(name)} is larger than the limit of 1 GiB.", namedAt)
                    : File.ReadAllBytes(path);
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                throw new DesignException($"{Spelling.Quote(name)} cannot be read: {problem.Message}", namedAt);
            }
        }

        private string[] Walk() =>
        [
            .. Directory.EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder })
                .Take(MostNames)
                .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];
    }
}
