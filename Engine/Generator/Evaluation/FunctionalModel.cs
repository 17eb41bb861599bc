using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>A signal with its subscripts, an input's bit or a bus's word, and its value for the present vector.</summary>
internal sealed class Signal(Indexed name, Candidate[] candidates)
{
    public Indexed Name => name;

    public BigInteger Value { get; set; }

    /// <summary>The vector that <see cref="Value"/> is for; its negative while the value is being worked out.</summary>
    public long Stamp { get; set; }

    /// <summary>In place of rules, for an input, a word or a bit of another signal.</summary>
    public Func<BigInteger>? Given { get; init; }

    public Candidate[] Candidates => candidates;

    /// <summary>How many candidates have been looked at, and those of them that apply to some vector.</summary>
    public int Tried { get; set; }

    public List<Choice> Choices { get; } = [];

    public Choice? Chosen { get; set; }

    /// <summary>The signals that its condition, value and claims read for the present vector, if the model traces.</summary>
    public List<Signal>? Reads { get; set; }
}

internal sealed record Choice(Rule Rule, Operand Guard, Bindings? Bindings)
{
    public Operand? Body { get; set; }

    public Operand[]? Claims { get; set; }
}

/// <param name="Value">The signal's own.</param>
/// <param name="Claimed">What the body gave.</param>
internal sealed record FalseClaim(Signal Signal, Formula Body, BigInteger Value, BigInteger Claimed);

/// <summary>Evaluates a functional view (Liem, 2.2.4), one vector at a time. Rules are chosen and expanded once, on demand.</summary>
internal sealed class FunctionalModel : Evaluator, ITester
{
    private readonly Description view;
    private readonly Ports ports;
    private readonly RuleBook rules;
    private readonly Dictionary<Indexed, Signal> signals = [];
    private readonly List<Signal> claimants = [];
    private readonly Signal? wholeOutput;
    private readonly int allowance;
    private readonly bool[] outputBits;
    private BigInteger[] vector = [];
    private Signal? reader;
    private long stamp;
    private int depth;

    /// <param name="order">The inputs, as a vector lists them.</param>
    public FunctionalModel(Elaboration design, Description view, Ports ports, IReadOnlyList<Bus> order, Budget budget)
        : base(design.Parameters, design.Functions, budget)
    {
        (this.view, this.ports, rules, allowance) = (view, ports, new RuleBook(view, design.Parameters), GeneratorLimits.Objects - design.Objects);
        foreach (var (place, name) in order.Select(bus => bus.Name).Index())
        {
            var bus = ports.Inputs.First(input => input.Name == name);
            Give(new Indexed(name, []), () => bus.Word(vector[place]));
            foreach (var (bit, key) in bus.Bits.Index())
            {
                Give(key, () => Integers.Truth(!(vector[place] >> bit).IsEven));
            }
        }

        wholeOutput = rules.For(Description.Output, 0).Length > 0 ? Find(new Indexed(Description.Output, []), view.Name.Span) : null;
        Outputs = [.. ports.Output.Bits.Select(bit => Find(bit, view.Name.Span))];
        outputBits = new bool[Outputs.Count];
    }

    /// <summary>Lowest first.</summary>
    public IReadOnlyList<Signal> Outputs { get; }

    /// <summary>The signal of a rule for the bare OUTPUT, if one applies to the present vector.</summary>
    public Signal? WholeOutput => wholeOutput?.Stamp == stamp ? wholeOutput : null;

    public List<FalseClaim> FalseClaims { get; } = [];

    /// <summary>Fills in <see cref="Signal.Reads"/>.</summary>
    public bool Traces { get; init; }

    public Outcomes Test(IReadOnlyList<BigInteger[]> vectors)
    {
        var (high, falseClaims) = (new ulong[Outputs.Count], 0UL);
        for (var lane = 0; lane < vectors.Count; lane++)
        {
            Evaluate(vectors[lane]);
            falseClaims |= FalseClaims.Count > 0 ? 1UL << lane : 0;
            for (var bit = 0; bit < high.Length; bit++)
            {
                high[bit] |= outputBits[bit] ? 1UL << lane : 0;
            }
        }

        return new Outcomes(Array.ConvertAll(high, lanes => ~lanes), high, falseClaims);
    }

    /// <summary>Works out every output bit, and then checks the claims of all that was needed, and of all that those need.</summary>
    public void Evaluate(BigInteger[] inputs)
    {
        (vector, stamp, depth, reader) = (inputs, stamp + 1, 0, null);
        ForgetSteps();
        claimants.Clear();
        FalseClaims.Clear();
        Budget.Check();
        for (var bit = 0; bit < outputBits.Length; bit++)
        {
            var value = Read(Outputs[bit], null);
            outputBits[bit] = value.IsOne || (value.IsZero ? false : throw new DesignException(
                $"The output bit {Outputs[bit].Name} is {Integers.Shown(value)}, and must be 0 or 1.",
                Outputs[bit].Chosen?.Rule.Span ?? view.Name.Span));
        }

        if (wholeOutput is not null && Choose(wholeOutput) is not null)
        {
            Read(wholeOutput, null);
        }

        for (var next = 0; next < claimants.Count; next++)
        {
            CheckClaims(claimants[next]);
        }
    }

    /// <summary>When each output bit is stable, where its rule for the present vector says.</summary>
    public BigInteger?[] Times() =>
    [
        .. Outputs.Select(
            bit => (bit.Chosen ?? wholeOutput?.Chosen) is { Rule.Time: { } time } choice ? Value(time, choice.Bindings) : (BigInteger?)null),
    ];

    /// <summary>A signal's value, if the present vector needed it.</summary>
    public BigInteger? ValueOf(Indexed name) => signals.TryGetValue(name, out var signal) && signal.Stamp == stamp ? signal.Value : null;

    protected override Operand Refer(Reference reference, Bindings? bindings)
    {
        var subscripts = FoldAll(reference.Subscripts, bindings);
        Signal Target() => Find(new Indexed(reference.Name, ValuesOf(subscripts, new BigInteger[subscripts.Length])), reference.Span);
        return Array.TrueForAll(subscripts, subscript => subscript.IsConstant) ? Reading(Target(), reference) : new(() => Read(Target(), reference));
    }

    private Operand Reading(Signal signal, Reference at) => new(() => signal.Stamp == stamp && !Traces ? signal.Value : Read(signal, at));

    private Signal Give(Indexed name, Func<BigInteger> value) => signals[name] = new Signal(name, []) { Given = value };

    private Signal Find(Indexed name, SourceSpan span)
    {
        if (signals.TryGetValue(name, out var signal))
        {
            return signal;
        }

        Budget.Check();
        if (signals.Count >= allowance)
        {
            throw GeneratorLimits.Exceeded(GeneratorLimits.Objects, "objects and signals", span);
        }

        var candidates = rules.For(name.Name, name.Subscripts.Length);
        return candidates.Length > 0 ? signals[name] = new Signal(name, candidates) : Derive(name, span);
    }

    /// <summary>A bit of a signal that has one subscript fewer, or the word of the output bits.</summary>
    private Signal Derive(Indexed name, SourceSpan span)
    {
        if (name is { Name: Description.Output, Subscripts: [] } && ports.Output.Bits is not [{ Subscripts: [] }])
        {
            return Give(name, () => ports.Output.Word(OutputPattern()));
        }

        if (name.Subscripts is not [.. var outer, var last] || rules.For(name.Name, outer.Length).Length == 0)
        {
            throw rules.NoRule(name, span);
        }

        var bit = name.Name == Description.Output && outer.Length == 0 && ports.Output.Bits is [{ Subscripts: [var lowest] }, ..]
            ? last - lowest
            : last;
        var (word, at) = (Find(new Indexed(name.Name, outer), span), new Reference(name.Name, [], span));
        return bit.Sign >= 0
            ? Give(name, () => Integers.Truth(Integers.Bit(Read(word, at), bit)))
            : throw new DesignException($"{name} would be a bit of {word.Name}, but its number is negative.", span);
    }

    private BigInteger OutputPattern()
    {
        var bytes = new byte[(Outputs.Count / 8) + 1];
        for (var bit = 0; bit < Outputs.Count; bit++)
        {
            bytes[bit / 8] |= (byte)(Read(Outputs[bit], null).IsZero ? 0 : 1 << (bit % 8));
        }

        return new BigInteger(bytes);
    }

    private BigInteger Read(Signal signal, Reference? at)
    {
        if (Traces)
        {
            reader?.Reads!.Add(signal);
            signal.Reads = Math.Abs(signal.Stamp) == stamp ? signal.Reads : [];
        }

        if (signal.Stamp == stamp)
        {
            return signal.Value;
        }

        if (signal.Stamp == -stamp || ++depth > GeneratorLimits.Nesting)
        {
            throw signal.Stamp == -stamp
                ? RuleBook.Circular(signal.Name, Place(signal, at))
                : GeneratorLimits.Exceeded(GeneratorLimits.Nesting, $"signals nested in one another, at {signal.Name}", Place(signal, at));
        }

        GeneratorLimits.CheckStack(view.Name.Span);
        var outer = reader;
        (reader, signal.Stamp) = (signal, -stamp);
        if (signal.Given is { } given)
        {
            signal.Value = given();
        }
        else
        {
            var choice = signal.Chosen = Choose(signal) ?? throw rules.NoRule(signal.Name, Place(signal, at));
            signal.Value = (choice.Body ??= Fold(choice.Rule.Bodies[0], choice.Bindings)).Value;
            if (choice.Rule.Bodies.Length > 1 || signal == wholeOutput)
            {
                claimants.Add(signal);
            }
        }

        (reader, signal.Stamp, depth) = (outer, stamp, depth - 1);
        return signal.Value;
    }

    private SourceSpan Place(Signal signal, Reference? at) => at?.Span ?? signal.Candidates.FirstOrDefault()?.Rule.Head.Span ?? view.Name.Span;

    private Choice? Choose(Signal signal)
    {
        for (var index = 0; ; index++)
        {
            while (index == signal.Choices.Count)
            {
                if (signal.Tried == signal.Candidates.Length)
                {
                    return null;
                }

                var candidate = signal.Candidates[signal.Tried];
                var guard = candidate.Applies(signal.Name, this, out var bindings);
                signal.Tried++;
                if (!guard.IsConstant || !guard.Value.IsZero)
                {
                    signal.Choices.Add(new Choice(candidate.Rule, guard, bindings));
                }
            }

            if (!signal.Choices[index].Guard.Value.IsZero)
            {
                return signal.Choices[index];
            }
        }
    }

    private void CheckClaims(Signal signal)
    {
        var (choice, whole) = (signal.Chosen!, signal == wholeOutput);
        var claims = choice.Claims ??= FoldAll(choice.Rule.Bodies[1..], choice.Bindings);
        reader = null;
        var value = whole ? ports.Output.Word(OutputPattern()) : signal.Value;
        reader = signal;
        for (var body = whole ? 0 : 1; body <= claims.Length; body++)
        {
            var claimed = body == 0 ? signal.Value : claims[body - 1].Value;
            if (claimed != value && !(whole && ((claimed - value) & Integers.Ones(Outputs.Count)).IsZero))
            {
                FalseClaims.Add(new FalseClaim(signal, choice.Rule.Bodies[body], value, claimed));
            }
        }
    }
}
