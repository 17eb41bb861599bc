using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Layout;

/// <summary>The interpreter's instructions, which work on a stack. An assignment leaves its value there.</summary>
internal enum Operation : byte
{
    Constant,
    Pop,
    DuplicateTwo,
    LoadGlobal,

    /// <summary>Falls back on the file's variable, the second operand, while the local one is unset.</summary>
    LoadLocal,

    /// <summary>For both stores, a second operand of 1 lets a symbol become the script's result.</summary>
    StoreGlobal,
    StoreLocal,
    LoadElement,
    StoreElement,
    MakeList,

    /// <summary>Takes so many sizes, the value that fills the list, and its initialiser.</summary>
    DeclareList,

    /// <summary>Takes a parameter's default, low and high, and leaves its value.</summary>
    Parameter,
    Increment,
    Negate,
    Complement,
    Not,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    ExclusiveOr,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Jump,
    JumpIfFalse,
    JumpIfTrue,
    EnterLoop,
    Turn,
    LeaveLoop,
    Call,
    CallBuiltIn,
    Return,

    /// <summary>Throws the message that is the operand's constant.</summary>
    Fail,
}

internal readonly record struct Instruction(Operation Operation, int Operand = 0, int Second = 0);

/// <param name="Locals">The parameters come first.</param>
/// <param name="StackRoom">More than its expressions can have on the stack at once.</param>
internal sealed record ScriptFunction(string Name, int Arity, int Entry, IReadOnlyList<string> Locals, int StackRoom);

/// <param name="MayBeResult">The call stands at file level or in <c>main</c>.</param>
internal sealed record CallSite(BuiltIn Function, int Arguments, SymbolOrigin Origin, bool MayBeResult);

/// <summary>A compiled <c>.cfl</c> file. It never changes, so any number of interpreters may run it.</summary>
/// <param name="Spans">The source of each instruction.</param>
/// <param name="Body">The statements at file level.</param>
internal sealed record Script(
    string File,
    Instruction[] Code,
    SourceSpan[] Spans,
    Value[] Constants,
    CallSite[] Sites,
    IReadOnlyList<string> Globals,
    ScriptFunction Body,
    ScriptFunction[] Functions,
    IReadOnlyList<ParamStatement> Parameters)
{
    public static readonly Dialect Dialect = new(
        new HashSet<string> { "SYMBOL", "PT", "BORDER", "int", "char", "void" }, new HashSet<string>([.. Dialect.CommonKeywords, "param", "NULL"]))
    {
        OptionalTypes = true,
        ListLiterals = true,
    };

    public static Script Compile(SourceText source) => new Compiler(source.File, Parser.ParseFile(source.File, source.Text, Dialect)).Compile();

    public ScriptFunction? Function(string name) => Array.Find(Functions, function => function.Name == name);
}
