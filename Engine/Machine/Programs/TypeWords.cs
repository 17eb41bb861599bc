using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Machine.Programs;

internal enum Storage
{
    Private,
    Const,
    Shared,
    Distributed,
}

/// <summary>What the words before a declared name say.</summary>
internal readonly record struct TypeWords(WordType Type, Storage Storage)
{
    public static IReadOnlySet<string> All { get; } =
        new HashSet<string> { "int", "double", "bool", "float", "void", "const", "shared", "distributed", "volatile" };

    public static TypeWords Read(TypeName name)
    {
        var storages = name.Words.Where(word => word is "const" or "shared" or "distributed").ToList();
        var types = name.Words.Except([.. storages, "volatile"]).ToList();
        if (types.Count != 1 || storages.Count > 1)
        {
            string wanted = types.Count != 1 ? "one type, int or double" : "at most one of const, shared and distributed";
            throw new DesignException($"{Spelling.Quote(string.Join(' ', name.Words))} needs {wanted}.", name.Span);
        }

        return new TypeWords(
            types[0] switch { "void" => WordType.Void, "double" or "float" => WordType.Real, _ => WordType.Int },
            storages is [var storage] ? Enum.Parse<Storage>(storage, ignoreCase: true) : Storage.Private);
    }

    /// <summary>The type with a declarator's stars.</summary>
    public WordType With(int pointers, SourceSpan span) => (pointers, Type) switch
    {
        (0, _) => Type,
        (1, not WordType.Void) => Type.Pointer(),
        _ => throw new DesignException("A pointer points to an int or a double in shared memory, and to nothing else.", span),
    };
}
