using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Epp1;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine;

/// <summary>A program, made ready for one machine.</summary>
internal sealed record Workload(MachineSettings Machine, Executable Program, InitialData Data) : IShared;

/// <summary>A machine with its program, and what is to be done with them.</summary>
internal sealed class MachinePlan : Plan
{
    private const string Tickets = "shared int next, owner[nprocs];\nvoid main() { owner[faa(&next, 1)] = pid; }\n";

    private readonly List<SourceText> builtIns = [];
    private readonly ScalingFit? scaling;

    public MachinePlan(DesignInput input)
    {
        var settings = input.Settings;
        Machine = MachineKeys.Read(settings);
        if (Machine.MaxCycles == 0)
        {
            return;
        }

        (Verify, MaxStates, Schedules) = (settings.Get(MachineKeys.Verify), settings.Get(MachineKeys.MaxStates), settings.Get(MachineKeys.Schedules));
        if (Verify == VerifyKind.Exhaustive && Machine.Processes > MachineKeys.MostExplored)
        {
            throw new DesignException(
                $"'verify: exhaustive' takes at most {MachineKeys.MostExplored} processes, and there are {Machine.Processes}. "
                + "Lower 'processors' or 'streams', or use 'verify: random'.",
                settings.Span(MachineKeys.Processors, MachineKeys.Verify));
        }

        var (language, texts) = ReadTexts(input);
        Workload = Prepare(input, Machine, language, texts);
        scaling = ScalingFit.Read(settings);
        if (settings.Get(MachineKeys.Baseline) && Verify == VerifyKind.None)
        {
            Baseline = PrepareBaseline(input, language, texts);
        }
    }

    public MachineSettings Machine { get; }

    /// <summary>Null where only the model's figures are wanted.</summary>
    public Workload? Workload { get; }

    /// <summary>The same on one processor, if that is asked for.</summary>
    public Baseline? Baseline { get; }

    public VerifyKind Verify { get; }

    public int MaxStates { get; }

    public int Schedules { get; }

    public override IReadOnlyList<DesignFile> BuiltInFiles => field ??= [.. builtIns.Select(text => DesignFile.FromText(text.File, text.Text))];

    public override Run Start(RunOptions options) =>
        Workload is null ? new ModelRun(this) : Verify == VerifyKind.None ? new TimedRun(this, options) : new VerificationRun(this, options.Budget);

    public override void Conclude(Table sweep, RunResult result) => scaling?.Report(sweep, result);

    private (ProgramLanguage Language, List<SourceText> Texts) ReadTexts(DesignInput input)
    {
        var settings = input.Settings;
        bool assembly = settings.Get(MachineKeys.ProgramFile).EndsWith(".asm", StringComparison.OrdinalIgnoreCase);
        var language = settings.Get(MachineKeys.Language, assembly ? ProgramLanguage.Epp1 : ProgramLanguage.C);
        var program = settings.Source(MachineKeys.Program, MachineKeys.ProgramFile);
        IReadOnlyList<YamlValue> used = settings.Get(MachineKeys.Use) switch { null => [], YamlList list => list.Items, var one => [one] };
        if (language == ProgramLanguage.Epp1)
        {
            return program is null ? throw settings.Error(MachineKeys.Language, "'language: epp1' needs a 'program' or a 'programFile'.")
                : used.Count > 0 ? throw settings.Error(MachineKeys.Use, "'use' needs a program in C. In assembly, write source 'file'.")
                : Verify != VerifyKind.None ? throw settings.Error(MachineKeys.Verify, "'verify' needs a program in C, and this one is Epp1 assembly.")
                : (language, [program]);
        }

        var libraries = used.Select(entry => Libraries.Find(entry, input.Files)).DistinctBy(library => library.Text.File).ToList();
        builtIns.AddRange(libraries.Where(library => library.BuiltIn).Select(library => library.Text));
        program ??= new SourceText("tickets", Tickets);
        return (language, [.. libraries.Select(library => library.Text), program]);
    }

    private Workload Prepare(DesignInput input, MachineSettings machine, ProgramLanguage language, List<SourceText> texts)
    {
        var settings = input.Settings;
        var overrides = new ConstantOverrides(settings.Get(MachineKeys.Constants)?.AsMap(MachineKeys.Constants.Name));
        int backoff = Verify == VerifyKind.None ? settings.Get(MachineKeys.Backoff) : 0;
        Executable program = language == ProgramLanguage.Epp1
            ? Assembler.Assemble(texts[0], input.Files, overrides)
            : ProgramCompiler.Compile(texts, new((int)machine.Processes, machine.Modules, settings.Get(MachineKeys.StepCost), backoff), overrides);
        return new Workload(
            machine, program, new InitialData(program, settings.Get(MachineKeys.Data)?.AsMap(MachineKeys.Data.Name), input.Files, machine.Seed));
    }

    private Baseline? PrepareBaseline(DesignInput input, ProgramLanguage language, List<SourceText> texts)
    {
        try
        {
            return new Baseline(Prepare(input, Machine with { Processors = 1 }, language, texts));
        }
        catch (DesignException problem)
        {
            input.Diagnostics.Add(
                Diagnostic.Warning($"There is no 'baseline', since the program is wrong on one processor: {problem.Message}", problem.Diagnostics[0].Span));
            return null;
        }
    }
}
