using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Execution;
using Latticework.Engine.Pasm.Timing;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Pasm.Views;

/// <summary>The machine at one clock, after the paper's figures 1 and 2: fetch unit, masks and queues above, PEs and network below.</summary>
internal sealed class MachinePainter(PasmRun run, Instant now, Computer state, Scene scene)
{
    private const double Gap = 10;
    private const double Tag = 17;
    private const int MostSlots = 32;

    private static readonly TextStyle Title = new(Role.Muted, 11, Anchor.Start);
    private static readonly TextStyle Code = new(Role.Text, 11, Anchor.Start) { Mono = true };
    private static readonly Style Unit = new(Role.Panel, Role.Outline) { Radius = 6 };

    private readonly Layer frames = scene.Layer("frames");
    private readonly Layer contents = scene.Layer("contents");
    private readonly Layer words = scene.Layer("words", LayerTraits.Glides);

    public void Draw(Rect area)
    {
        double half = (area.Width - Gap) / 2;

        // In a low pane the control unit gives up room, so that the PEs can still show their values.
        var (unit, store, step) = area.Height < 350 ? (68, 60, 9) : (74, 84, 16);
        var (fetch, cu) = (new Rect(area.X, area.Y, half, unit), new Rect(area.X + half + Gap, area.Y, half, unit));
        var (queue, masks) = (fetch with { Y = fetch.Bottom + step, Width = area.Width * 0.72, Height = store }, cu with { Y = cu.Bottom + step, Height = store });
        masks = masks with { X = queue.Right + Gap, Width = area.Right - queue.Right - Gap };
        var below = new Rect(area.X, queue.Bottom + step, area.Width, Math.Max(60, area.Bottom - queue.Bottom - step));
        var pes = run.Trace.Count > 0 && run.Ended.LastTransfer >= 0 ? below with { Width = (area.Width * 0.6) - Gap } : below;
        var arrow = Style.Line(Role.Outline, 1.5f) with { Arrow = true };
        frames.Line(fetch.Centre.X, fetch.Bottom, fetch.Centre.X, queue.Y, arrow);
        frames.Line(fetch.Centre.X, queue.Bottom, fetch.Centre.X, pes.Y, arrow);
        frames.Line(fetch.Right, fetch.Centre.Y, cu.X, fetch.Centre.Y, arrow);
        frames.Line(masks.Centre.X, cu.Bottom, masks.Centre.X, masks.Y, arrow);
        frames.Line(masks.X, masks.Centre.Y, queue.Right, masks.Centre.Y, arrow);
        DrawFetchUnit(fetch);
        DrawControlUnit(cu);
        DrawQueue(queue);
        DrawMasks(masks);
        DrawPes(pes);
        if (pes != below)
        {
            var cube = below with { X = pes.Right + Gap, Width = below.Right - pes.Right - Gap };
            Frame(cube, "Cube network");
            CubePainter.Draw(scene, new Rect(cube.X + 8, cube.Y + 24, cube.Width - 16, cube.Height - 30), state.Network, state.LastTransfer >= state.Executed);
        }
    }

    private void Frame(Rect box, string title, long element = 0)
    {
        frames.Box(box, Unit, element);
        frames.Text(box.X + 8, box.Y + 13, Title.Fit(title, box.Width - 12), Title);
    }

    private void Say(Rect box, double y, TimedStep? step, string otherwise) => contents.Text(
        box.X + 8, box.Y + y, Code.Fit(step is null ? otherwise : run.TextOf(step.Step), box.Width - 14),
            step is null ? Code with { Fill = Role.Muted } : Code);

    private void Word(TimedStep step, int word, double x, double y, double width)
    {
        words.Box(x, y, width, Tag, new Style(Instant.Colour(step.Step)) { Radius = 3, FillOpacity = word == 0 ? 1 : 0.5f }, Instant.WordId(step, word));
        string line = word == 0 ? Values.Exact(run.Plan.Program.Instructions[step.Step.Instruction].Span.Line) : "";
        var style = new TextStyle(Role.Panel) { Bold = true };
        words.Text(x + (width / 2), y + (Tag / 2), style.Measure(line) <= width + 3 ? line : "", style, Instant.WordId(step, word));
    }

    private void DrawFetchUnit(Rect box)
    {
        Frame(box, "Fetch unit");
        Say(box, 32, now.Fetching, run.Done ? "done" : "waiting");
        int gone = now.Scheme.QueuesWords ? now.Fetching?.Entries.Count(entry => entry.Enqueued < now.Clock) ?? 0 : 0;
        for (int word = gone; now.Fetching is { } step && word < now.WordsFetched && (word + 1) * 26 < box.Width; word++)
        {
            Word(step, word, box.X + 8 + (word * 26), box.Y + 47, 24);
        }
    }

    private void DrawControlUnit(Rect box)
    {
        Frame(box, now.Scheme.HasCuQueue ? "CU execution, and its queue" : "CU execution", Element.Of((int)Part.ControlUnit, 0));
        Say(box, 32, now.OnCu, "idle");
        foreach (var (place, (step, word)) in now.Queued.Where(each => !each.Step.Step.IsForPes).Take((int)((box.Width - 12) / 26)).Index())
        {
            Word(step, word, box.X + 8 + (place * 26), box.Y + 47, 24);
        }
    }

    private void DrawQueue(Rect box)
    {
        var queued = now.Queued.Where(each => each.Step.Step.IsForPes).ToList();
        if (!now.Scheme.HasPeQueue)
        {
            Frame(box, "No queue");
            contents.Text(box.Centre.X, box.Centre.Y + 6, $"Case {now.Scheme.Case} broadcasts each instruction directly", new TextStyle(Role.Muted));
            return;
        }

        Frame(box, $"{(now.Scheme.QueuesWords ? "Word" : "Instruction")} queue, with enable vectors");
        contents.Text(box.Right - 8, box.Y + 13, $"{queued.Count} of {now.Scheme.QueueLength}", Title with { Anchor = Anchor.End, Fill = Role.Text });
        int slots = Math.Min(now.Scheme.QueueLength, queued.Count <= 12 ? 12 : MostSlots);
        double pitch = Math.Min(28, (box.Width - 14) / slots);
        for (int slot = 0; slot < slots; slot++)
        {
            double x = box.X + 8 + (slot * pitch);
            contents.Box(x, box.Y + 26, pitch - 2, Tag, new Style(Role.Empty) { Radius = 3 });
            if (slot < queued.Count)
            {
                Word(queued[slot].Step, queued[slot].Word, x, box.Y + 26, pitch - 2);
                DrawVector(queued[slot].Step.Step.Masks, new Rect(x, box.Y + 46, pitch - 2, box.Height - 52), upright: true);
            }
        }
    }

    private void DrawMasks(Rect box)
    {
        Frame(box, "Mask stack");
        var masks = run.Done ? run.Ended.Masks : now.LastFetched?.Step.Masks;
        for (int row = 0; 26 + (row * 11) + 8 < box.Height && masks is not null; (row, masks) = (row + 1, masks.Below))
        {
            DrawVector(masks, new Rect(box.X + 8, box.Y + 26 + (row * 11), box.Width - 16, 8), upright: false);
        }
    }

    /// <summary>A cell for each PE or, of more than 32, for each run of them, lit if any is enabled.</summary>
    private void DrawVector(MaskStack masks, Rect area, bool upright)
    {
        int cells = Math.Min(run.Plan.Pes, 32);
        int share = run.Plan.Pes / cells;
        byte[] lit = [.. Enumerable.Range(0, cells).Select(cell => (byte)(Enumerable.Range(cell * share, share).Any(masks.Enables) ? 1 : 0))];
        scene.Layer("vectors").Raster(area, upright ? 1 : cells, upright ? cells : 1, lit, [Role.Empty, Role.Good]);
    }

    private void DrawPes(Rect box)
    {
        var (label, block) = run.Plan.Shown is [var shown, ..] && shown.Block.Count > 0 ? shown : ("D0.w", null);
        Frame(box, $"PEs, with {label}");
        Say(box, 32, now.OnPes, run.Done ? "done" : "starved");
        if (now.OnPes is { Times: var times })
        {
            contents.Box(box.X + 8, box.Y + 42, (box.Width - 16) * (now.Clock + 1 - times.Start) / (times.End - times.Start), 3, new Style(Role.Accent));
        }

        int columns = run.Plan.Pes / Assembler.Side(run.Plan.Pes);
        int rows = run.Plan.Pes / columns;
        double width = (box.Width - 12) / columns;
        double height = Math.Min(Math.Max(1, box.Height - 56) / rows, width * 1.2);
        var (enabled, blamed) = (run.Done ? run.Ended.Masks : now.Enabled, run.Done && run.Fault is not null ? run.Ended.AtWork.Pe : null);
        var (cells, digits) = (scene.Layer("pes"), new TextStyle(Role.Text, width > 50 ? 13 : 11) { Bold = true });
        foreach (var (number, pe) in state.Pes.Index())
        {
            var cell =
                new Rect(box.X + 6 + (number % columns * width), box.Y + 50 + (number / columns * height), width, height).Inflate(-width / 20, -width / 20);
            bool on = enabled?.Enables(number) != false;
            Paint colour = number == blamed ? Role.Hot : !on ? Role.Wire : Role.Accent;
            cells.Box(cell, new Style(colour, colour) { Radius = (float)(width / 12), FillOpacity = !on ? 0.1f : now.OnPes is null ? 0.08f : 0.24f },
                Element.Of((int)Part.Pe, number));
            string value = Values.Exact(block is null ? (short)pe.Registers[0] : pe.Memory.Values(block, 1)[0]);
            cells.Text(cell.X + 4, cell.Y + 9, cell is { Height: >= 36, Width: >= 24 } ? Values.Exact(number) : "", Title);
            cells.Text(
                cell.Centre.X, cell.Centre.Y + (cell.Height >= 36 ? 5 : 0), cell.Height < 13 ? "" : digits.Measure(value) <= cell.Width + 2 ? value : "…",
                on ? digits : digits with { Fill = Role.Muted, Bold = false });
        }
    }
}
