using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>
/// The net that was last clicked, those that are pinned, and the chain between two shapes. Each is kept as the place clicked, and so
/// follows edits.
/// </summary>
internal sealed class NetTracer(ViewState state)
{
    private const string Pin = "pin-net";
    private const string Unpin = "unpin-net-";

    private static readonly int[] PinColours = [0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xB5A800, 0x0072B2];

    private readonly List<Probe> pinned = [];
    private Symbol root = new();
    private Probe? current;
    private Hit? second;
    private (Symbol Shapes, MaskPicture Picture)? chain;

    /// <summary>Whether anything is lit, so that the rest should be dimmed.</summary>
    public bool IsLit => current?.Net is not null;

    public void Show(Symbol shown)
    {
        root = shown;
        foreach (var probe in pinned.Append(current).OfType<Probe>())
        {
            probe.Reset(shown);
        }

        chain = null;
    }

    public void Clear() => (current, second, chain) = (null, null, null);

    /// <summary>A click on a shape lights its net. With Shift, it asks for the chain from the shape clicked before.</summary>
    public void Click(Hit hit, PickedShape? picked, bool shift, Reaction reaction)
    {
        if (shift && picked is not null && current?.Net is { } net)
        {
            (second, chain) = (hit, null);
            reaction.Notice = net.Contains(picked.Shape)
                ? null
                : $"These two shapes are not connected{(net.IsWhole ? "" : ", as far as the net was traced")}.";
            return;
        }

        Clear();
        if (picked is { Shape.Layer: var layer } && (layer.Conductors != 0 || layer.Pattern is not (MaskPattern.Hollow or MaskPattern.Dots)))
        {
            current = new Probe(hit, layer.Name, root);
            reaction.Notice = current.Net is { IsWhole: false } part
                ? $"Tracing stopped after {Lengths.Count(part.Shapes.Count)} shapes. The net goes on."
                : null;
        }
    }

    public void Handle(Gesture gesture)
    {
        if (gesture.Control == Pin && current is not null)
        {
            current.Colour = PinColours.Except(pinned.Select(probe => probe.Colour ?? 0))
                .DefaultIfEmpty(PinColours[pinned.Count % PinColours.Length]).First();
            current.Reset(root);
            pinned.Add(current);
            state.Selected = null;
            Clear();
        }
        else if (gesture.Control?.StartsWith(Unpin, StringComparison.Ordinal) == true
            && int.TryParse(gesture.Control.AsSpan(Unpin.Length), out var index)
            && (uint)index < pinned.Count)
        {
            pinned.RemoveAt(index);
        }
    }

    public void Draw(Scene scene)
    {
        if (IsLit || pinned.Exists(probe => probe.Net is not null))
        {
            Annotations.Veil(scene, "net veil", IsLit ? 0.74f : 0.5f);
        }

        foreach (var (index, probe) in pinned.Index())
        {
            probe.Picture?.Draw(scene, $"pinned net {Values.Exact(index)}");
        }

        current?.Picture?.Draw(scene, "net");
        Chain()?.Picture.Draw(scene, "chain");
    }

    /// <summary>Adds what the inspector says of the lit net.</summary>
    public ElementInfo Describe(ElementInfo shape)
    {
        if (current?.Net is not { } net)
        {
            return shape;
        }

        var kind = net.Shapes[0].Layer.Conductors == 0 ? "Joined on this layer" : "Net";
        var count = $"{Lengths.Count(net.Shapes.Count)} {(net.Shapes.Count == 1 ? "shape" : "shapes")}";
        string[] details =
        [
            $"{kind}: {(net.IsWhole ? "" : "tracing stopped after ")}{count} on {current.Layers}",
            .. current.Labels.Length > 0 ? [$"Labels: {current.Labels}"] : Array.Empty<string>(),
            second is null ? "Shift-click a second shape for the chain between them."
                : Chain() is { } found
                    ? $"The shortest chain between the two has {Lengths.Count(found.Shapes.Shapes)} shapes."
                    : "The two shapes are not connected.",
        ];
        return shape with { Details = details, Actions = [new Control(Pin, ControlKind.Action, "Pin this net")] };
    }

    public Panel? Panel() => pinned.Count == 0 ? null : new Panel("nets", "Pinned nets",
    [
        .. pinned.Select((probe, index) => new PanelRow(0, [probe.Net is null ? "(not here)" : probe.Labels.Length > 0 ? probe.Labels : probe.Layers])
        {
            Swatch = Paint.Rgb(probe.Colour ?? 0),
            Controls = [new Control(Unpin + Values.Exact(index), ControlKind.Action, "Unpin")],
        }),
    ]);

    private (Symbol Shapes, MaskPicture Picture)? Chain()
    {
        if (chain is null && second is not null && current?.Net is { } net
            && PickedShape.At(root, second, layer => !state.Hidden.Contains(layer.Name)) is { } end
            && net.ChainTo(end.Shape) is { Count: > 0 } shapes)
        {
            var symbol = Sieve.Of(shapes);
            chain = (symbol, new MaskPicture(symbol, new Inks(_ => true, Inks.Highlight.Colour, 2.2f)));
        }

        return chain;
    }

    private sealed class Probe
    {
        private readonly Hit place;
        private readonly string layer;
        private Lazy<NetTrace?> net = null!;
        private MaskPicture? picture;
        private string? labels;

        public Probe(Hit place, string layer, Symbol root)
        {
            (this.place, this.layer) = (place, layer);
            Reset(root);
        }

        /// <summary>Null while it is lit in its layers' own colours.</summary>
        public int? Colour { get; set; }

        /// <summary>Null where the layer has nothing at the place any more.</summary>
        public NetTrace? Net => net.Value;

        public MaskPicture? Picture => Net is null ? null : picture ??= new MaskPicture(Sieve.Of(Net.Shapes), new Inks(_ => true, Colour, 1.9f));

        public string Layers => string.Join(", ", Net!.Shapes.Select(shape => shape.Layer).Distinct().OrderBy(each => each.Index));

        public string Labels => labels ??= Spelling.Listed(Net!.Labels(), 12);

        public void Reset(Symbol root) =>
            (net, picture, labels) =
                (new(() => PickedShape.At(root, place, each => each.Name == layer) is { } seed ? new NetTrace(root, seed.Shape) : null), null, null);
    }
}
