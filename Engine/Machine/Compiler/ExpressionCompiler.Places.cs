using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>Variables and elements: finding, reading and writing them.</summary>
internal sealed partial class ExpressionCompiler
{
    /// <summary>In the arguments of a probe, shared words are read without an access.</summary>
    private bool probing;

    private enum Home
    {
        Frame,
        Global,
        Shared,
    }

    private Place Locate(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            NameExpression name => scopes.Resolve(name) switch
            {
                PrivateVariable own => new Place(own.IsGlobal ? Home.Global : Home.Frame, own.Name, own.Type, own.Sizes, new(WordType.Int, 0, own.Slot))
                {
                    IsReadOnly = own.IsReadOnly,
                },
                SharedName shared =>
                    new Place(Home.Shared, shared.Name, shared.Variable.Type, shared.Variable.Sizes, new(WordType.Int, 0, Word.PointerTo(shared.Number))),
                Function => throw new DesignException($"'{name.Name}' is a function. To call it, write {name.Name}(…).", name.Span),
                _ => throw new DesignException($"'{name.Name}' is a constant, and not a private or shared variable.", name.Span),
            },
            UnaryExpression { Sign.Text: "*" } pointed => Through(Value(pointed.Operand), pointed.Operand),
            IndexExpression element => Element(element),
            _ => throw new DesignException("Only a shared variable or an element of one has an address.", expression.Span),
        };
    }

    private Place Through(Operand pointer, Expression written) => pointer.Type.IsPointer()
        ? new Place(Home.Shared, sources.TextOf(written.Span), pointer.Type.Element(), [], pointer)
        : throw new DesignException($"{Spelling.Quote(sources.TextOf(written.Span))} is neither an array nor a pointer.", written.Span);

    private Place Element(IndexExpression element)
    {
        int slot = code.Depth;
        var array = element.Target is NameExpression or IndexExpression ? Locate(element.Target) : null;
        if (array is not { Sizes: [var size, .. var inner] })
        {
            var pointer = Steady(array is null ? Value(element.Target) : Read(array, slot, element.Target.Span), slot, element.Index);
            var first = Through(pointer, element.Target);
            return first with { Address = OnInts(Operator.Offset, pointer.Type, pointer, IndexValue(element.Index), slot, element.Span) };
        }

        var index = IndexValue(element.Index);
        var row = array with { Sizes = inner };
        if (index.IsConstant && (ulong)index.Constant < (ulong)size && array.Address.IsConstant)
        {
            return row with { Address = array.Address with { Constant = array.Address.Constant + (index.Constant * row.Length) } };
        }

        code.Emit(Opcode.Index, element.Span, slot, array.Address.Slot, index, size, array.Name);
        code.Depth = slot + 1;
        return row with { Address = array.Address with { Slot = slot } };
    }

    private Operand IndexValue(Expression index) => Value(index) is { Type: WordType.Int } value
        ? value
        : throw new DesignException("An index must be an int.", index.Span);

    /// <summary>A word's value, or a pointer to an array's first word.</summary>
    /// <param name="slot">Where the value goes, if it needs a slot.</param>
    private Operand Read(Place place, int slot, SourceSpan span) => place switch
    {
        { Sizes.Length: > 0 } => AddressOf(place, span, slot),
        { Home: Home.Frame, Address.IsConstant: true } => new Operand(place.Type, (int)place.Address.Constant),
        { Home: Home.Shared } => code.Result(slot, place.Type, probing ? Opcode.Peek : Opcode.Access, span, right: place.Address, extra: (int)AccessKind.Load),
        _ => code.Result(slot, place.Type, place.Home == Home.Frame ? Opcode.LoadLocal : Opcode.LoadGlobal, span, right: place.Address),
    };

    private Operand AddressOf(Place place, SourceSpan span, int slot)
    {
        if (place.Home != Home.Shared)
        {
            throw new DesignException($"'{place.Name}' is private, and only shared memory has addresses. Declare it shared, at the top level.", span);
        }

        var pointer = place.Address with { Type = place.Type.Pointer() };
        if (!pointer.IsConstant && place.Length > 1)
        {
            code.Result(slot, WordType.Int, Opcode.Multiply, span, pointer.Slot, Operand.Of(Constant.Int(place.Length)));
        }

        return pointer;
    }

    /// <summary>Finds what is to be assigned to, so that evaluating <paramref name="later"/> cannot move it.</summary>
    private Place Target(Expression target, Expression? later)
    {
        int slot = code.Depth;
        var place = Locate(target);
        if (place.Sizes.Length > 0 || place.IsReadOnly)
        {
            throw new DesignException($"'{place.Name}' is {(place.IsReadOnly ? "const" : "an array")}, and cannot be assigned to.", target.Span);
        }

        return later is null ? place : place with { Address = Steady(place.Address, slot, later) };
    }

    /// <summary>Writes a value of the place's type, and gives it as the value of the whole expression, which began at <paramref name="slot"/>.</summary>
    private Operand Write(Place place, Operand value, int slot, SourceSpan span)
    {
        if (place is { Home: Home.Frame, Address.IsConstant: true })
        {
            code.Assign((int)place.Address.Constant, value, slot, span);
            code.Depth = slot;
            return new Operand(place.Type, (int)place.Address.Constant);
        }

        var opcode = place.Home switch { Home.Frame => Opcode.StoreLocal, Home.Global => Opcode.StoreGlobal, _ => Opcode.Access };
        int left = code.SlotOf(value, span);
        code.Emit(opcode, span, code.Depth, left, place.Address, (int)AccessKind.Store);
        return code.Keep(value, slot, span);
    }

    private Operand Assign(AssignmentExpression assignment)
    {
        var (slot, span) = (code.Depth, assignment.Target.Span);
        var place = Target(assignment.Target, assignment.Value);
        if (assignment.Operator.Length == 0)
        {
            return Write(place, Value(assignment.Value, place.Type), slot, span);
        }

        int free = code.Depth;
        var old = Steady(Read(place, free, span), free, assignment.Value);
        var value = Apply(Arithmetic.Signs[assignment.Operator], old, Value(assignment.Value), free, assignment.Sign.Span);
        return Write(place, Convert(value, place.Type, free, assignment.Span), slot, span);
    }

    private Operand Increment(IncrementExpression increment, bool givesOld)
    {
        var (slot, span) = (code.Depth, increment.Span);
        var place = Target(increment.Target, later: null);
        int free = code.Depth;
        var old = Read(place, free, span);
        if (givesOld)
        {
            old = code.Keep(old, free, span);
            free++;
        }

        var value = Apply(Operator.Add, old, Operand.Of(Constant.Int(increment.Sign.Text == "++" ? 1 : -1)), free, increment.Sign.Span);
        var written = Write(place, value, givesOld ? free : slot, span);
        return givesOld ? code.Keep(old, slot, span) : written;
    }

    /// <summary>Where a word or an array is.</summary>
    /// <param name="Sizes">The dimensions still to be indexed.</param>
    /// <param name="Address">A slot's number or, in shared memory, a pointer. Until the last index its slot counts rows.</param>
    private sealed record Place(Home Home, string Name, WordType Type, int[] Sizes, Operand Address)
    {
        public bool IsReadOnly { get; init; }

        public int Length => Sizes.Aggregate(1, (product, size) => product * size);
    }
}
