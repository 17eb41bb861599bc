using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>BitC (section 3): integers of any width, static variables, statements at file level, and neighbours' values.</summary>
internal sealed class BitBinder : Binder
{
    public const int LongestArray = 256;

    public static readonly Dialect Dialect = CBinder.Dialect with
    {
        Types = new HashSet<string>([.. CBinder.Dialect.Types, "unsigned", "signed", "char", "short"]),
        WidthsAndPlaces = true,
    };

    public static readonly OrderedDictionary<string, (int East, int South)> Directions = new()
    {
        ["north"] = (0, -1),
        ["east"] = (1, 0),
        ["south"] = (0, 1),
        ["west"] = (-1, 0),
        ["northeast"] = (1, -1),
        ["northwest"] = (-1, -1),
        ["southeast"] = (1, 1),
        ["southwest"] = (-1, 1),
    };

    private readonly Dictionary<Variable, Variable[]> elements = [];
    private readonly OrderedDictionary<(Variable, string), Remote> remotes = [];
    private int cells;

    protected override IReadOnlyList<string> Library { get; } = ["min", "max", "popcount", "any", .. Directions.Keys];

    /// <summary>Its errors have places within the text.</summary>
    public static BitProgram Bind(ProgramText text) => new BitBinder().BindFile(text, Preprocessor.Parse(text.Source, Dialect));

    /// <param name="known">Later ones hide earlier ones.</param>
    public static Term BindFormula(string file, string text, IEnumerable<Variable> known)
    {
        var binder = new BitBinder();
        foreach (var variable in known)
        {
            binder.Give(variable);
        }

        var term = binder.BindValue(Parser.ParseExpression(file, text, Dialect with { RealLiterals = false }));
        return term.HasEffects ? throw new DesignException("A formula cannot assign. To compare, write '=='.", term.Span)
            : binder.remotes.Count > 0 ? throw new DesignException("A formula sees only its own controller. Read the neighbour in the program.", term.Span)
            : term;
    }

    protected override IntegerType? TypeOf(TypeName type)
    {
        long bits = type.Width?.Integer ?? (type.Words.Contains("char") ? 8 : type.Words.Contains("short") ? 16 : 32);
        return type.Words.Contains("void") ? null
            : bits is < 1 or > 32 ? throw new DesignException($"A width is from 1 to 32 bits, not {bits}.", type.Span)
            : new IntegerType((int)bits, !type.Words.Contains("unsigned"));
    }

    protected override void Check(Variable variable, TypeName type, bool isParameter)
    {
        string? fault = variable switch
        {
            { IsReference: true } => "is an array parameter, which BitC does not have. Use a file-level array",
            { Dimensions.Length: > 1 } => "has several dimensions, and an array has one. Work out the index, as in v[4 * row + column]",
            { Dimensions: [> LongestArray] } => $"passes the limit of {LongestArray} elements",
            { Port: not null, Storage: not Storage.FileLevel } => "has a register, which only a file-level variable can. Move it there",
            _ when cells > RegisterMap.Most => "is one variable too many: no number of 'registers' holds them all",
            _ => null,
        };
        if (fault is not null)
        {
            throw new DesignException($"'{variable.Name}' {fault}.", variable.Span);
        }

        variable.Slot = cells;
        cells += variable.Cells;
        if (variable.IsArray)
        {
            elements[variable] = [.. Enumerable.Range(0, variable.Cells).Select(index =>
                new Variable($"{variable.Name}[{index}]", variable.Storage, variable.Type, variable.Span)
                {
                    Slot = variable.Slot + index,
                    Port = variable.Port + (index * variable.Type.Bits),
                })];
        }
    }

    protected override Term BindLibraryCall(CallExpression call, bool needsValue)
    {
        string name = call.Function.Text;
        RequireArguments(call, name is "min" or "max" ? 2 : 1);
        var first = BindValue(call.Arguments[0]);
        return name switch
        {
            "min" or "max" => new Operator(name == "min" ? Opcode.Min : Opcode.Max, first, BindValue(call.Arguments[1]), call.Span),
            "popcount" => new Operator(Opcode.PopCount, first, null, call.Span),
            _ when first is Place { Indices: [], Variable: { Storage: Storage.FileLevel } source } => new Place(CopyOf(source, name), [], call.Span),
            _ => throw new DesignException($"'{name}' takes the name of a file-level scalar. Assign the value to one, and sync().", first.Span),
        };
    }

    private static void RefuseRecursion(Function function, HashSet<Function> open, HashSet<Function> done)
    {
        if (!done.Add(function))
        {
            return;
        }

        open.Add(function);
        foreach (var call in function.Calls)
        {
            if (open.Contains(call.Function))
            {
                throw new DesignException($"'{call.Function.Name}' is recursive, and a controller has no stack. Write a loop.", call.Span);
            }

            RefuseRecursion(call.Function, open, done);
        }

        open.Remove(function);
    }

    private Variable CopyOf(Variable source, string function)
    {
        if (!remotes.TryGetValue((source, function), out var remote))
        {
            var (east, south) = Directions.GetValueOrDefault(function);
            var copy = new Variable($"{function}({source.Name})", Storage.Given, function == "any" ? IntegerType.Bit : source.Type, source.Span)
            {
                Slot = cells++,
            };
            remotes[(source, function)] = remote = new Remote(copy, source, function, east, south);
        }

        return remote.Copy;
    }

    private BitProgram BindFile(ProgramText text, IReadOnlyList<Statement> file)
    {
        DeclareFunctions(file);
        var outside = Current = new Function("file level", Functions.Count, null, text.Start);
        outside.Body = BindBody(file.Where(statement => statement is not FunctionDefinition), text.Start);
        BindFunctions(file);
        var done = new HashSet<Function>();
        Functions.ForEach(function => RefuseRecursion(function, [], done));
        return new BitProgram(text, outside, Functions, Globals, elements, [.. remotes.Values], cells);
    }
}
