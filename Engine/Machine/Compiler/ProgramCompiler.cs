using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>What of the machine a program's code depends on.</summary>
/// <param name="Backoff">The limit of the delay between the polls of an <c>await</c>; 0 is none.</param>
internal readonly record struct CompilerSettings(int Processes, int Modules, int StepCost, int Backoff);

/// <summary>Compiles the top level of a program and its libraries in order, and then every function.</summary>
internal sealed class ProgramCompiler
{
    private readonly CompilerSettings settings;
    private readonly ConstantOverrides overrides;
    private readonly Sources sources = new();
    private readonly Scopes scopes;
    private readonly Declarations declarations;
    private readonly List<SharedVariable> variables = [];
    private readonly List<PrivateVariable> globals = [];
    private readonly List<Function> functions = [];
    private readonly List<Fill> sharedFills = [];
    private readonly List<Fill> globalFills = [];
    private int sharedWords;
    private int globalWords;

    private ProgramCompiler(CompilerSettings settings, ConstantOverrides overrides)
    {
        (this.settings, this.overrides) = (settings, overrides);
        scopes = new Scopes(sources, settings.Processes, settings.Modules);
        declarations = new Declarations(scopes, settings.Processes);
    }

    /// <param name="texts">The libraries, and last the program.</param>
    /// <exception cref="DesignException">The program is wrong.</exception>
    public static CompiledProgram Compile(IReadOnlyList<SourceText> texts, CompilerSettings settings, ConstantOverrides overrides)
    {
        var compiler = new ProgramCompiler(settings, overrides);
        var program = compiler.sources.Placing(() => compiler.Compile(texts));
        overrides.Check();
        return program;
    }

    private CompiledProgram Compile(IReadOnlyList<SourceText> texts)
    {
        foreach (var text in texts)
        {
            sources.Add(text);
            foreach (var statement in Parser.ParseFile(text.File, text.Text, BuiltIns.Dialect))
            {
                Declare(statement);
            }
        }

        var main = scopes.Find("main") as Function ?? throw new DesignException(
            "The program has no 'main'. Every process runs void main() { … }.", SourceSpan.At(texts[^1].File, 1, 1));
        if (main.Parameters.Length > 0)
        {
            throw new DesignException("'main' takes no parameters. A process knows itself by pid.", main.Span);
        }

        // A process starts as if stopped at instruction 0, in a frame that only calls main.
        var code = new Emitter(sources) { Depth = 1 };
        var end = main.Definition.Span;
        code.Emit(Opcode.Proceed, main.Span);
        code.Emit(Opcode.Call, main.Span, target: 1, left: 1, extra: main.Number);
        code.Emit(Opcode.End, SourceSpan.At(end.File, end.EndLine, end.EndColumn - 1));
        foreach (var function in functions)
        {
            new FunctionCompiler(function, code, scopes, declarations, sources, settings, globalWords).Compile();
        }

        return new CompiledProgram
        {
            Variables = [.. variables],
            Lines = sources.Lines,
            SharedWords = sharedWords,
            Fills = sharedFills,
            Code = code.Code,
            Notes = code.Notes,
            Functions = [.. functions],
            Probes = [.. code.Probes],
            Globals = [.. globals],
            GlobalWords = globalWords,
            GlobalFills = globalFills,
            FirstWords = globalWords + 1 + main.FrameSize,
        };
    }

    private void Declare(Statement statement)
    {
        switch (statement)
        {
            case DefineStatement define:
                var value = scopes.Folder.Require(define.Value, $"The value of '{define.Name.Text}'");
                scopes.Declare(new NamedConstant(define.Name, overrides.Declare(define.Name.Text, value, typed: false)));
                break;
            case Declaration declaration:
                foreach (var declarator in declaration.Declarators)
                {
                    Declare(TypeWords.Read(declaration.Type), declarator);
                }

                break;
            case FunctionDefinition { Body: not null } definition:
                Declare(definition);
                break;
            case FunctionDefinition or Block { Statements.Count: 0 }:
                break;
            default:
                throw new DesignException("Only declarations and functions stand at the top level. Put this inside main().", statement.Span);
        }
    }

    private void Declare(FunctionDefinition definition)
    {
        static WordType TypeOf(FunctionParameter parameter)
        {
            var (words, declarator) = (TypeWords.Read(parameter.Type!), parameter.Declarator);
            var type = Declarations.TypeOf(words, declarator with { Pointers = declarator.Pointers + declarator.Sizes.Count });
            return words.Storage < Storage.Shared || type.IsPointer()
                ? type
                : throw new DesignException($"A parameter is private. To pass a shared word, make '{declarator.Name.Text}' a pointer.", declarator.Name.Span);
        }

        var result = TypeWords.Read(definition.Type!).With(definition.Pointers, definition.Name.Span);
        functions.Add(new Function(definition, functions.Count, result, [.. definition.Parameters.Select(TypeOf)]));
        scopes.Declare(functions[^1]);
    }

    private void Declare(TypeWords words, Declarator declarator)
    {
        var (name, type) = (declarator.Name, Declarations.TypeOf(words, declarator));
        if (words.Storage == Storage.Const && !type.IsPointer())
        {
            scopes.Declare(new NamedConstant(name, overrides.Declare(name.Text, declarations.ValueOf(declarator, type), typed: true)));
            return;
        }

        var (sizes, length) = declarations.Shape(declarator);
        if (words.Storage < Storage.Shared)
        {
            declarations.RequirePrivateRoom((long)globalWords + length, name);
            Initialise(declarator, type, globalWords, length, globalFills);
            globals.Add(new PrivateVariable(name, type, sizes, globalWords) { IsGlobal = true });
            scopes.Declare(globals[^1]);
            globalWords += length;
            return;
        }

        bool distributed = words.Storage == Storage.Distributed;
        string? wrong = type.IsPointer() ? "cannot be shared: a pointer is private, and points to shared memory. Share an index instead"
            : distributed && sizes.FirstOrDefault() != settings.Processes ? "is distributed, so its first dimension must be nprocs"
            : sharedWords + length > SharedMemory.MostWords ? $"takes the program past the limit of {SharedMemory.MostWords} (2^24) shared words"
            : null;
        if (wrong is not null)
        {
            throw new DesignException($"'{name.Text}' {wrong}.", name.Span);
        }

        Initialise(declarator, type, sharedWords, length, sharedFills);
        variables.Add(new SharedVariable(name.Text, type, sharedWords, length, sizes, distributed));
        scopes.Declare(new SharedName(name, variables.Count - 1, variables[^1]));
        sharedWords += length;
    }

    private void Initialise(Declarator declarator, WordType type, int address, int length, List<Fill> fills)
    {
        foreach (var (index, item) in Declarations.Initialisers(declarator, length).Index())
        {
            long value = type.IsPointer()
                ? PointerValue(item, type)
                : scopes.Folder.Require(item, $"The first value of '{declarator.Name.Text}'").As(type).Value;
            fills.Add(new Fill(address + index, 1, value));
        }
    }

    /// <summary>A top-level pointer may start at any address that takes no code to work out.</summary>
    private long PointerValue(Expression item, WordType type) =>
        new ExpressionCompiler(new Emitter(sources) { Depth = 1 }, scopes, sources).Value(item, type) is { IsConstant: true } pointer
            ? pointer.Constant
            : throw new DesignException("A top-level pointer starts at a constant address, such as &x. Set it in main() instead.", item.Span);
}
