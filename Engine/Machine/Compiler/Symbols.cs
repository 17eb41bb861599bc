using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

internal abstract class Symbol(Token name)
{
    public string Name => name.Text;

    public SourceSpan Span => name.Span;
}

internal sealed class NamedConstant(Token name, Constant value) : Symbol(name)
{
    public Constant Value => value;
}

internal sealed class SharedName(Token name, int number, SharedVariable variable) : Symbol(name)
{
    public int Number => number;

    public SharedVariable Variable => variable;
}

/// <param name="slot">In its frame or, for a top-level one, in the process's words. Parameters lie before their frame.</param>
internal sealed class PrivateVariable(Token name, WordType type, int[] sizes, int slot) : Symbol(name)
{
    public WordType Type => type;

    public int[] Sizes => sizes;

    public int Slot => slot;

    public int Length => sizes.Aggregate(1, (product, size) => product * size);

    public bool IsGlobal { get; init; }

    public bool IsReadOnly { get; init; }

    /// <summary>The one declared before it that is still in scope.</summary>
    public PrivateVariable? Previous { get; init; }
}

internal sealed class Function(FunctionDefinition definition, int number, WordType result, WordType[] parameters) : Symbol(definition.Name)
{
    public FunctionDefinition Definition => definition;

    public int Number => number;

    public WordType Result => result;

    public WordType[] Parameters => parameters;

    /// <summary>Its first instruction, once it is compiled.</summary>
    public int Entry { get; set; }

    public int FrameSize { get; set; }
}

/// <summary>The names in scope: the top level's, which libraries and the program share, and those of the blocks being compiled.</summary>
internal sealed class Scopes
{
    private readonly Sources sources;

    /// <summary>The built-in constants, the top level, and then the open blocks.</summary>
    private readonly List<Dictionary<string, Symbol>> levels = [[], []];

    public Scopes(Sources sources, int processes, int modules)
    {
        this.sources = sources;
        Folder = new ConstantFolder(name => (Resolve(name) as NamedConstant)?.Value);
        foreach (var (name, value) in new[] { ("nprocs", processes), ("nmodules", modules), ("true", 1), ("false", 0) })
        {
            levels[0][name] = new NamedConstant(new Token(TokenKind.Name, name, default), Constant.Int(value));
        }
    }

    public ConstantFolder Folder { get; }

    public void Open() => levels.Add([]);

    public void Close() => levels.RemoveAt(levels.Count - 1);

    public void Declare(Symbol symbol)
    {
        bool builtIn = symbol.Name is "pid" || levels[0].ContainsKey(symbol.Name) || (symbol is Function && BuiltIns.Has(symbol.Name));
        if (builtIn)
        {
            throw new DesignException($"'{symbol.Name}' is built in. Choose another name.", symbol.Span);
        }

        if (!levels[^1].TryAdd(symbol.Name, symbol))
        {
            throw new DesignException($"'{symbol.Name}' is already defined, in {sources.Cite(levels[^1][symbol.Name].Span)}.", symbol.Span);
        }
    }

    public Symbol? Find(string name)
    {
        for (int level = levels.Count - 1; level >= 0; level--)
        {
            if (levels[level].TryGetValue(name, out var symbol))
            {
                return symbol;
            }
        }

        return null;
    }

    /// <summary>Null for <c>pid</c>, the one name that is neither a constant nor a variable.</summary>
    public Symbol? Resolve(NameExpression name) => Find(name.Name) ?? (name.Name == "pid" ? null : throw Unknown(name.Name, name.Span));

    public DesignException Unknown(string name, SourceSpan span)
    {
        var libraries = Libraries.Defining(name);
        string hint = BuiltIns.Has(name) ? $" It is a built-in function: write {name}(…)."
            : libraries.Count > 0 ? $" Add a library that defines it to 'use': {Spelling.Either(libraries)}."
            : Spelling.DidYouMean(name, [.. levels.AsEnumerable().Reverse().SelectMany(level => level.Keys), .. BuiltIns.Words.Select(word => word.Name)]);
        return new DesignException($"{Spelling.Quote(name)} is not defined.{hint}", span);
    }
}
