namespace Latticework.Engine.Designs;

/// <summary>A YAML design's values, every one already checked against its key.</summary>
public sealed class Settings
{
    internal const int MostErrors = 20;

    private readonly DesignFiles files;
    private readonly string prefix;

    private Settings(YamlMap root, DesignFiles files, string prefix)
    {
        Root = root;
        this.files = files;
        this.prefix = prefix;
    }

    internal YamlMap Root { get; }

    /// <summary>The value, or the key's default.</summary>
    public T Get<T>(Key<T> key) => Get(key, key.Fallback);

    /// <summary>The value, or a default that depends on other keys.</summary>
    public T Get<T>(Key<T> key, T fallback) => Node(key) is { } value ? key.Read(value, NameOf(key)) : fallback;

    public bool Has(Key key) => Node(key) is not null;

    public YamlValue? Node(Key key) => Root.At(NameOf(key));

    /// <summary>The key's full name, for messages.</summary>
    public string NameOf(Key key) => prefix + key.Name;

    /// <summary>The place of the first of these keys that the file gives, or else of the file's start.</summary>
    public SourceSpan Span(params Key[] keys) =>
        keys.Select(key => Node(key)?.Span).FirstOrDefault(span => span is not null) ?? SourceSpan.At(files.Main, 1, 1);

    /// <summary>An error at a key's value. The message should name the key.</summary>
    public DesignException Error(Key key, string message) => new(message, Span(key));

    /// <summary>The keys that were included under a section, read by their own declarations.</summary>
    public Settings Section(string name) => new(Root, files, $"{prefix}{name}.");

    /// <summary>Text that is given inline or by file, or null where neither key is there.</summary>
    public SourceText? Source(Key inline, Key<string> file) => (Node(inline), Has(file)) switch
    {
        (not null, true) => throw Error(file, $"Give '{NameOf(inline)}' or '{NameOf(file)}', not both."),
        ({ } text, _) => text.AsSource(NameOf(inline), files.Main),
        (_, true) => files.Resolve(Get(file)) is { } found
            ? files.ReadText(found, Span(file))
            : throw Error(file,
                $"'{NameOf(file)}' names {Spelling.Quote(Get(file))}, and there is no such file.{Spelling.DidYouMean(Get(file), files.Names)}"),
        _ => null,
    };

    internal static Settings Read(YamlMap root, KeySet keys, DesignFiles files)
    {
        var errors = new List<Diagnostic>();
        keys.Check(root, errors);
        return errors.Count > 0 ? throw new DesignException(errors) : new Settings(root, files, "");
    }
}
