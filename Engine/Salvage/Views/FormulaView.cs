using Latticework.Engine.Salvage.Formulas;
using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Salvage.Views;

/// <summary>The labels of a formula's wafer, and the assignment that the user plays with on it.</summary>
internal sealed class FormulaView(Reduction reduction, Board board, Dictionary<int, bool> values)
{
    /// <summary>The plan that the user's assignment stands for, once a generator has been flipped.</summary>
    public Packing? Played { get; private set; }

    public int Target => reduction.Target;

    public void Flip(int generator)
    {
        int variable = reduction.Generators[generator].Variable;
        values[variable] = !values[variable];
        Played = new Packing(board, reduction.PlanOf(each => values[each]).Select(Candidate));
    }

    /// <summary>The generator whose ring encloses a place in the scene.</summary>
    public int? GeneratorAt(Hit hit) =>
        reduction.Generators.Index().Where(each => Area(each.Item).Contains(new Point(hit.X, hit.Y))).Select(each => (int?)each.Index)
            .FirstOrDefault();

    public int LitCount(Packing plan) => reduction.Receptors.Count(receptor => IsLit(receptor, plan));

    public void Draw(Scene scene, Packing plan)
    {
        var (layer, label) = (scene.Layer("labels"), new TextStyle(Role.Text, 13) { Halo = true, Thins = true, Bold = true });
        foreach (var (index, ring) in reduction.Generators.Index())
        {
            var (area, value) = (Area(ring), plan.Has(Candidate(ring.Witness)));
            var tint = value ? Role.Good : Role.Hot;
            layer.Box(area.Inflate(-2.2, -3.2), new Style(tint) { FillOpacity = 0.14f, Radius = 0.5f }, Element.Of(Look.GeneratorKind, index));
            string text = area.Width * scene.Scale > 110 ? $"v{ring.Variable} = {Values.Exact(value)}" : $"v{ring.Variable}={(value ? 1 : 0)}";
            layer.Text(area.Centre.X, area.Centre.Y, text, label with { Fill = tint });
        }

        foreach (var (index, receptor) in reduction.Receptors.Index())
        {
            var area = receptor.Lines.Select(line => Area(line.Socket)).Aggregate((one, other) => one.Union(other)).Inflate(0.35, 0.35);
            var tint = IsLit(receptor, plan) ? Role.Good : Role.Hot;
            var style = new Style(tint, tint, 2.5f) { FillOpacity = tint == Role.Good ? 0.6f : 0.1f, Radius = 0.6f };
            layer.Box(area, style, Element.Of(Look.ReceptorKind, index));
            double y = area.Centre.Y + (receptor.Side * ((area.Height / 2) + 1 + (8 / scene.Scale)));
            layer.Text(area.Centre.X, y, receptor.Clause.ToString(), label with { Fill = tint });
        }

        foreach (var line in reduction.Receptors.SelectMany(receptor => receptor.Lines))
        {
            var area = Area(line.Tiles[3]);
            var style = label with { Anchor = Anchor.Start, Bold = false, Size = 12 };
            layer.Text(area.Right + (4 / scene.Scale), area.Centre.Y, Clause.Name(line.Literal), style);
        }
    }

    public ElementInfo? Describe(Hit hit, Packing plan)
    {
        if (Element.Kind(hit.Element) == Look.ReceptorKind && reduction.Receptors.ElementAtOrDefault((int)Element.Index(hit.Element)) is { } receptor)
        {
            string state = IsLit(receptor, plan) ? "Lit: a true literal's line leaves room for a group." : "Dark: no group lies here.";
            return new ElementInfo($"Receptor of {receptor.Clause}", [state]) { Source = [receptor.Clause.Place] };
        }

        return GeneratorAt(hit) is { } index && reduction.Generators[index] is var ring
            ? new ElementInfo($"Generator of v{ring.Variable}", [$"Filled as {Values.Exact(plan.Has(Candidate(ring.Witness)))}. Click to flip it."])
            : null;
    }

    private bool IsLit(Receptor receptor, Packing plan) => receptor.Lines.Any(line => plan.Has(Candidate(line.Socket)));

    private int Candidate(Tile tile) => board.Candidate(tile.X - board.Wafer.Left, tile.Y - board.Wafer.Top);

    private Rect Area(Tile tile) => new(tile.X - board.Wafer.Left, tile.Y - board.Wafer.Top, 2, 2);

    private Rect Area(Ring ring) => Area(new Tile(ring.Left, -Ring.Reach)).Union(Area(new Tile(ring.Right, Ring.Reach)));
}
