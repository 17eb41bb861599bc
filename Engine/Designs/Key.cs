namespace Latticework.Engine.Designs;

/// <summary>
/// A design key, declared once. Reading, errors, the form, completion, the JSON Schema and the manual's table all come from the declaration.
/// A key whose default is null has none, or one that depends on other keys: see <see cref="Settings.Get{T}(Key{T}, T)"/>.
/// </summary>
public abstract class Key(KeyInfo info)
{
    /// <summary>What a <see cref="Size"/> key gives for the word <c>unbounded</c>.</summary>
    public const int Unbounded = int.MaxValue;

    private const string UnboundedWord = "unbounded";

    /// <summary>The key of everything random.</summary>
    public static Key<long> Seed { get; } =
        Long("seed", "Seed", 1, long.MinValue, long.MaxValue, "The same design and seed give the same result on every machine.");

    public KeyInfo Info { get; } = info;

    public string Name => Info.Name;

    public static Key<int> Int(string name, string label, int? fallback, int min, int max, string help) =>
        new(Ranged(name, KeyKind.Integer, label, help, fallback, min, max), fallback ?? 0, (value, what) => (int)value.AsInteger(what, min, max));

    public static Key<long> Long(string name, string label, long? fallback, long min, long max, string help) => new(
        Ranged(name, KeyKind.Integer, label, help, fallback, min == long.MinValue ? null : min, max == long.MaxValue ? null : max),
        fallback ?? 0,
        (value, what) => value.AsInteger(what, min, max));

    /// <summary>A whole number, or the word <c>unbounded</c>.</summary>
    public static Key<int> Size(string name, string label, int? fallback, int min, int max, string help) => new(
        Ranged(name, KeyKind.Integer, label, help, fallback == Unbounded ? UnboundedWord : fallback, min, max == Unbounded ? null : max) with
        {
            Choices = [UnboundedWord],
        },
        fallback ?? 0,
        (value, what) => value is YamlScalar word && word.Text.Equals(UnboundedWord, StringComparison.OrdinalIgnoreCase)
            ? Unbounded
            : (int)Math.Min(Unbounded, value.AsInteger(what, min, max == Unbounded ? long.MaxValue : max, $" or {UnboundedWord}")));

    public static Key<double> Number(string name, string label, double? fallback, double min, double max, string help) => new(
        Ranged(name, KeyKind.Number, label, help, fallback, Values.AsNumber(min), Values.AsNumber(max)),
        fallback ?? 0,
        (value, what) => value.AsNumber(what, min, max));

    public static Key<bool> Flag(string name, string label, bool fallback, string help) =>
        new(new KeyInfo(name, KeyKind.Flag, label, help) { Default = Values.Exact(fallback) }, fallback, (value, what) => value.AsFlag(what));

    /// <summary>The members of an enumeration, written in kebab-case.</summary>
    public static Key<T> Choice<T>(string name, string label, T? fallback, string help)
        where T : struct, Enum
    {
        // The generic methods would be compiled anew for each enumeration, at every start.
        var type = typeof(T);
        var words = Array.ConvertAll(Enum.GetNames(type), Spelling.Kebab);
        var members = (T[])Enum.GetValues(type);
        var info = new KeyInfo(name, KeyKind.Choice, label, help) { Choices = words, Default = fallback is { } chosen ? Word(chosen) : null };
        return new(info, fallback ?? default, (value, what) => members[value.AsChoice(what, words)]);
    }

    public static Key<string> Choice(string name, string label, string? fallback, IReadOnlyList<string> words, string help) => new(
        new KeyInfo(name, KeyKind.Choice, label, help) { Choices = words, Default = fallback },
        fallback ?? "",
        (value, what) => words[value.AsChoice(what, words)]);

    public static Key<string> Text(string name, string label, string? fallback, string help) =>
        new(new KeyInfo(name, KeyKind.Text, label, help) { Default = fallback }, fallback ?? "", (value, what) => value.AsText(what));

    public static Key<string> File(string name, string label, string help) =>
        new(new KeyInfo(name, KeyKind.File, label, help), "", (value, what) => value.AsText(what));

    /// <summary>A list, a mapping or a block of text that the lab reads itself.</summary>
    public static Key<YamlValue?> Structure(string name, string label, string help) =>
        new(new KeyInfo(name, KeyKind.Structure, label, help), null, (value, _) => value);

    /// <summary>A member of an enumeration as a design writes it.</summary>
    public static string Word<T>(T member)
        where T : struct, Enum => Spelling.Kebab(member.ToString());

    /// <summary>Throws where the value is not one that the key takes.</summary>
    internal abstract void Check(YamlValue value, string what);

    private static KeyInfo Ranged(string name, KeyKind kind, string label, string help, object? fallback, double? min, double? max) =>
        new(name, kind, label, help) { Default = fallback is null ? null : Values.Exact(fallback), Min = min, Max = max };
}

/// <param name="read">Gives the value from its node and the key's full name, or throws a <see cref="DesignException"/>.</param>
public sealed class Key<T>(KeyInfo info, T fallback, Func<YamlValue, string, T> read) : Key(info)
{
    internal T Fallback => fallback;

    /// <summary>A change applies to the run in progress, through <see cref="Labs.Run.TryChange"/>.</summary>
    public Key<T> Live() => With(Info with { Live = true });

    public Key<T> Unit(string unit) => With(Info with { Unit = unit });

    public Key<T> Percent() => With(Info with { Percent = true });

    public Key<T> Stops(params double[] stops) => With(Info with { Stops = stops });

    public Key<T> Spelt(params (string Choice, string Spelling)[] names) =>
        With(Info with { Spellings = names.ToDictionary(name => name.Choice, name => name.Spelling) });

    public Key<T> DefaultNote(string words) => With(Info with { DefaultNote = words });

    internal T Read(YamlValue value, string what) => read(value, what);

    internal override void Check(YamlValue value, string what) => read(value, what);

    private Key<T> With(KeyInfo changed) => new(changed, fallback, read);
}
