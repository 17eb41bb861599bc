using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice;
using Latticework.Engine.Lattice.Views;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Lattice;

/// <summary>Works on a design as the workbench does: each gesture's edits are made, and the picture follows. Places are cells' rows and columns.</summary>
internal sealed class Student(Design design)
{
    public Exhibit Exhibit { get; } = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);

    public Design Design { get; private set; } = design;

    public Reaction Last { get; private set; } = new();

    public string Text => DesignFiles.Of(Design).ReadText(Design.Main).Text;

    public RunResult Result => Samples.Result(Design);

    /// <summary>Each wire's ends, in a fixed order.</summary>
    public string Wires
    {
        get
        {
            var wires = Result.Tables["wires"];
            var ends = wires.Column("source").Zip(wires.Column("target"), (from, to) => string.Join('-', new[] { $"{from}", $"{to}" }.OrderDescending()));
            return string.Join('|', ends.Order(StringComparer.Ordinal));
        }
    }

    private LatticePlan Plan => (LatticePlan)Exhibit.Reading.Plan;

    public Student In(string view, string tool = "")
    {
        Exhibit.ShowView(view);
        Exhibit.State.Tool = tool;
        return this;
    }

    public Student Use(string control, string value = "") => Do(new Gesture(GestureKind.Control) { Control = control, Value = value });

    public Student Click(int row, int column) => Do(new Gesture(GestureKind.Click) { At = At((row, column)) });

    public Student ClickOn(int kind, int index) => Do(new Gesture(GestureKind.Click) { At = new Hit(Exhibit.State.View, Element.Of(kind, index)) });

    public Student Drag(params (int Row, int Column)[] trail) =>
        Do(new Gesture(GestureKind.Drag) { At = At(trail[0]), To = At(trail[^1]), Trail = Array.ConvertAll(trail, At) });

    private Hit At((int Row, int Column) cell) => new(
        Exhibit.State.View,
        Plan.Grid.Holds(cell.Row, cell.Column) ? Element.Of(Elements.Cell, Plan.Grid.Cell(cell.Row, cell.Column)) : 0,
        cell.Column * LatticeMap.Unit,
        cell.Row * LatticeMap.Unit);

    private Student Do(Gesture gesture)
    {
        Last = Exhibit.Handle(gesture);
        if (Last.MadeFor is not null)
        {
            Design = Last.ApplyTo(Design, Exhibit.Reading.Lab);
            var reading = Reading.Of(Catalog.Default, DesignFiles.Of(Design), [], Budget.Unlimited);
            Exhibit.Show(reading, new Timeline(reading.Plan, Budget.Unlimited));
        }

        if (Last.Seek is { } tick)
        {
            Exhibit.Seek(tick);
        }

        Exhibit.Read();
        Assert.False(Exhibit.DrawMain(new Size(734, 500))!.IsEmpty);
        Assert.Distinct(Exhibit.Presenter.Panels().Select(panel => panel.Id));
        _ = Exhibit.State.Selected is { } selected ? Exhibit.Describe(selected) : null;
        return this;
    }
}
