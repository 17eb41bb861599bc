using Latticework.Engine.Scenes;

namespace Latticework.Engine.Pasm.Views;

/// <summary>The program round the PEs' place, with a marker there and one at the fetch unit's, and each line's share of the time.</summary>
internal sealed class ListingPainter(PasmRun run, double[] shares)
{
    private const double LineHeight = 16;
    private const double MarkerWidth = 62;
    private const double ShareWidth = 34;

    private static readonly TextStyle Code = new(Role.Text, 11, Anchor.Start) { Mono = true };
    private static readonly TextStyle Small = new(Role.Muted, 11, Anchor.End);

    public void Draw(Scene scene, Rect area, Instant now)
    {
        var program = run.Plan.Program;
        int? LineOf(Timing.TimedStep? step) => step is null ? null : program.Instructions[step.Step.Instruction].Line;
        int? fault = run.Done && run.Fault is not null ? run.Ended.AtWork.Instruction?.Line : null;
        var (fetch, pes) = (run.Done ? null : LineOf(now.LastFetched), LineOf(now.OnPes));

        // The listing moves by pages, so that a loop stands still.
        int rows = Math.Max(4, (int)(area.Height / LineHeight));
        int page = Math.Max(1, rows / 3);
        int focus = fault ?? LineOf(now.LastFetched) ?? 0;
        int first = Math.Clamp((focus / page * page) - (3 * page / 2), 0, Math.Max(0, program.Lines.Length - rows));
        var (text, marks) = (scene.Layer("listing"), scene.Layer("markers"));
        double largest = Math.Max(shares.Max(), 1e-9);
        for (int line = first; line < Math.Min(program.Lines.Length, first + rows); line++)
        {
            var row = new Rect(area.X + MarkerWidth, area.Y + ((line - first) * LineHeight), area.Width - MarkerWidth, LineHeight);
            string[] parts = program.Lines[line].Split(';', 2);
            string code = string.Join(' ', parts[0].Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
            string shown = code.Length == 0 ? program.Lines[line].Trim() : code.Contains(':', StringComparison.Ordinal) || code[0] == '*' ? code : "  " + code;
            text.Box(row, new Style(Role.Canvas), Element.Of((int)Part.Line, line));
            text.Box(row.X, row.Y + 1, row.Width * shares[line] / largest, LineHeight - 2, new Style(Role.Hot) { FillOpacity = 0.16f },
                Element.Of((int)Part.Line, line));
            double indent = shown.StartsWith(' ') ? 16 : 3;
            var style = code.Length == 0 ? Code with { Fill = Role.Muted } : Code;
            text.Text(row.X + indent, row.Centre.Y, style.Fit(shown.TrimStart(), row.Width - indent - (shares[line] >= 0.005 ? ShareWidth : 0)), style);
            text.Text(row.Right - 2, row.Centre.Y, shares[line] >= 0.005 ? $"{Values.Exact(Math.Round(100 * shares[line]))}%" : "", Small);
            Mark(marks, row, line == pes, "PEs", Role.Accent, area.X + 34);
            Mark(marks, row, line == fetch, "fetch", Role.Warning, area.X);
            Mark(marks, row, line == fault, "fault", Role.Hot, area.X);
        }
    }

    private static void Mark(Layer layer, Rect row, bool here, string label, Role role, double x)
    {
        if (here)
        {
            layer.Box(row, Style.Line(role, 1.5f) with { Radius = 3 });
            layer.Text(x, row.Centre.Y, label, new TextStyle(role, 11, Anchor.Start) { Bold = true });
        }
    }
}
