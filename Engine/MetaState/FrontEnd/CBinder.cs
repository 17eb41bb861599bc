using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.MetaState;

/// <summary>The subset of C: 32-bit integers, arrays, recursion and a little of stdio.</summary>
internal sealed class CBinder : Binder
{
    public static readonly Dialect Dialect = new(
        new HashSet<string> { "int", "void", "const", "static" },
        new HashSet<string>([.. Dialect.CommonKeywords, "do", "switch", "case", "default", "goto"]))
    {
        CommaOperator = true,
        OctalAndBinaryLiterals = true,
        UnnamedParameters = true,

        // Only so that the preprocessor can refuse them by name.
        RealLiterals = true,
    };

    private int globalCells = CProgram.GivenCells;

    protected override IReadOnlyList<string> Library { get; } = ["printf", "puts", "putchar", "scanf", "exit"];

    /// <summary>Its errors have places within the text.</summary>
    public static CProgram Bind(ProgramText text) => new CBinder().BindFile(text, Preprocessor.Parse(text.Source, Dialect));

    protected override IntegerType? TypeOf(TypeName type) => type.Words.Contains("void") ? null : IntegerType.Int;

    protected override long Literal(long value, SourceSpan span) =>
        value <= uint.MaxValue ? (int)value : throw new DesignException("This number does not fit in an int, which has 32 bits.", span);

    protected override void Check(Variable variable, TypeName type, bool isParameter)
    {
        if (variable.InFrame && type.Words.Contains("static"))
        {
            throw new DesignException($"A 'static' local is not supported. Move '{variable.Name}' to file level.", type.Span);
        }

        if (variable.InFrame)
        {
            variable.Slot = Current!.LocalCells;
            Current.FrameCells = Current.LocalCells += variable.Cells;
            Current.ArrayElements += variable is { IsArray: true, IsReference: false } ? variable.Cells : 0;
        }
        else
        {
            variable.Slot = globalCells;
            globalCells += variable.Cells;
        }

        if (variable.Slot + variable.Cells > MostElements + (1 << 20))
        {
            throw new DesignException($"With '{variable.Name}' the arrays pass the limit of 16 million elements.", variable.Span);
        }
    }

    protected override Term BindLibraryCall(CallExpression call, bool needsValue)
    {
        string name = call.Function.Text;
        if (name is "exit" or "putchar")
        {
            RequireArguments(call, 1);
            var value = BindValue(call.Arguments[0]);
            return name == "putchar" ? new InputOutput(new Format(name, "%c", call.Span), [value], call.Span)
                : needsValue ? throw new DesignException("'exit' gives no value.", call.Span)
                : new Exit(value, call.Span);
        }

        if (call.Arguments is not [LiteralExpression { Token: { Kind: TokenKind.String } text }, ..])
        {
            throw new DesignException($"The first argument of '{name}' must be a string in double quotes.", call.Span);
        }

        var format = new Format(name, name == "puts" ? text.Text.Split('\0')[0].Replace("%", "%%", StringComparison.Ordinal) + "\n" : text.Text, text.Span);
        if (name != "printf" || call.Arguments.Count <= format.Conversions)
        {
            RequireArguments(call, format.Conversions + 1);
        }

        return new InputOutput(format, [.. call.Arguments.Skip(1).Select(argument => format.Reads ? BindAddress(argument) : BindValue(argument))], call.Span);
    }

    private Place BindAddress(Expression argument) => argument is UnaryExpression { Sign.Text: "&" } address
        ? BindTarget(address.Operand)
        : throw new DesignException("'scanf' reads into &v or &a[i].", argument.Span);

    private CProgram BindFile(ProgramText text, IReadOnlyList<Statement> file)
    {
        Give(new Variable("PE", Storage.Given, IntegerType.Int, text.Start) { Slot = 0 });
        Give(new Variable("NPE", Storage.Given, IntegerType.Int, text.Start) { Slot = 1 });
        DeclareFunctions(file);
        var initialisers = new List<(int Cell, Term Value)>();
        foreach (var statement in file.Where(statement => statement is not (FunctionDefinition or Block { Statements: [] })))
        {
            var declaration = statement as Declaration
                ?? throw new DesignException("A statement cannot stand at file level. Put it inside 'int main(void) { … }'.", statement.Span);
            initialisers.AddRange(((Sequence)BindDeclaration(declaration)).Commands.SelectMany(command => command switch
            {
                Initialise array => array.Elements.Select(element => (array.Variable.Slot + element.Index, element.Value)),
                Evaluate { Term: Assign scalar } => [(scalar.Target.Variable.Slot, scalar.Value)],
                _ => [],
            }));
        }

        BindFunctions(file);
        var main = Functions.Find(function => function.Name == "main")
            ?? throw new DesignException("The program has no function 'main'. Write 'int main(void) { … }'.", text.Start);
        return new CProgram(text, Functions, main, Globals, initialisers);
    }
}
