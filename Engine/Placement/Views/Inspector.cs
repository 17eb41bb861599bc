using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Views;

/// <summary>What tooltips and the inspector say.</summary>
internal static class Inspector
{
    private const int MostViolations = 3;

    public static string Number(double value) => Values.Rounded(value, value % 0.5 == 0 ? 15 : 7);

    public static ElementInfo OfKernel(Verdict verdict, int kernel)
    {
        var (at, kind) = (verdict.Floorplan[kernel], verdict.KindOf(kernel));
        string[] lines = !at.IsPlaced ? ["Not placed."] :
        [
            $"{at.Width} × {at.Height} tiles at ({Values.Exact(at.X)}, {Values.Exact(at.Y)}){(at.Rotation == 0 ? "" : $", turned {at.Rotation}°")}",
            $"time {Number(verdict.Times[kernel])}{(verdict.Times[kernel] == verdict.Score.MaxTime ? ", the slowest" : "")}",
            $"memory {Values.Rounded(verdict.MemoryOf(kernel))} of {verdict.Problem.MemoryLimit} words",
        ];
        var faults = verdict.Violations.Where(each => each.Kernel == kernel || each.Other == kernel).Take(MostViolations).Select(each => each.Message);
        return new ElementInfo($"{verdict.NameOf(kernel)}: {kind.Word} {kind}", [.. lines, .. faults])
        {
            Details = at.IsPlaced ? Formulas(verdict, kernel) : [],
        };
    }

    public static ElementInfo OfWire(Verdict verdict, Wire wire)
    {
        var (from, to) = (verdict.Floorplan[wire.Source].Sizing, verdict.Floorplan[wire.Target].Sizing);
        (string Name, int Out, int In)[] ports = [("h", from.H, to.H), ("w", from.W, to.W), ("c", verdict.KindOf(wire.Source).OutputC(from), to.C[0])];
        return new ElementInfo(
            $"{verdict.NameOf(wire.Source)} to {verdict.NameOf(wire.Target)}",
            [
                $"{Number(wire.Length)} tiles of wire",
                .. ports.Where(port => port.Out != port.In).Select(port => $"an adapter from {port.Name} = {port.Out} to {port.In}"),
            ]);
    }

    /// <summary>Equations 1 and 2 with the kernel's numbers in them. A block's time and memory are those of the convolutions that set them.</summary>
    public static string[] Formulas(Verdict verdict, int kernel)
    {
        var (sizing, parts) = (verdict.Floorplan[kernel].Sizing, verdict.KindOf(kernel).Convolutions.Index().ToList());
        var (h, w, c, k) = sizing;
        var (slow, t) = parts.MaxBy(part => part.Item.Time(h, w, c[part.Index], k[part.Index]));
        var (full, m) = parts.MaxBy(part => part.Item.Memory(h, w, c[part.Index], k[part.Index]));
        return
        [
            $"height = {h}·{w}·({sizing.LargestC} + 1) = {sizing.Height}",
            $"width = 3·({string.Join(" + ", sizing.Ks)}) = {sizing.Width}",
            $"time = ⌈{t.H}/{h}⌉·⌈{t.W}/{w}⌉·⌈{t.C}/{c[slow]}⌉·⌈{t.K}/{k[slow]}⌉·{t.R}·{t.S}/{t.T}² = {Number(verdict.Times[kernel])}",
            $"memory = ({m.C}/{c[full]}·{m.R}·{m.S} + {m.W + m.S - 1}/{w}·{m.H + m.R - 1}/{h})·{m.K}/{k[full]} = {Values.Rounded(verdict.MemoryOf(kernel))}",
        ];
    }
}
