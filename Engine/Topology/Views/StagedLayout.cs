using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>Where the ports and boxes of a staged network lie: in order of name, from the top.</summary>
internal sealed class StagedLayout(StagedNetwork network, Size room)
{
    private const double Header = 24;
    private const double Footer = 24;
    private const double Margin = 52;

    /// <summary>Between two inputs.</summary>
    public double Pitch => Height / network.Size;

    public double FooterY => room.Height - (Footer / 2);

    private double Height => room.Height - Header - Footer;

    private double ColumnPitch => (room.Width - (2 * Margin)) / (network.Columns + (network.Kind.IsPlusMinus() ? -0.2 : 0.7));

    public double ColumnX(int column) => (room.Width / 2) + ((column - ((network.Columns - 1) / 2.0)) * ColumnPitch);

    public Point Input(int port) => new(Margin, Header + (Pitch * (port + 0.5)));

    public Point Output(int port) => Input(port) with { X = room.Width - Margin };

    public Rect Box(int column, int box)
    {
        double slot = Height / network.Shape(column).Boxes;
        double height = network.Kind.IsPlusMinus() ? Math.Min(24, 0.72 * slot) : Math.Min(0.86 * slot, 40 * Math.Max(network.Shape(column).Inputs, 2));
        double width = network.Kind.IsPlusMinus() ? Math.Min(24, ColumnPitch / 3) : Math.Min(network.Shape(column).Inputs > 2 ? 64 : 48, ColumnPitch / 3);
        return new Rect(ColumnX(column) - (width / 2), Header + (slot * (box + 0.5)) - (height / 2), width, height);
    }

    public Point Entry(int column, int port) => column == network.Columns ? Output(port) : OnEdge(column, port, network.Shape(column).Inputs, right: false);

    public Point Exit(int column, int port) => column < 0 ? Input(port) : OnEdge(column, port, network.Shape(column).Outputs, right: true);

    /// <summary>The wire that leaves a port. Column −1 stands for the inputs.</summary>
    public (Point From, Point To) Wire(int column, int port) => (Exit(column, port), Entry(column + 1, network.Follow(column, port)));

    /// <summary>The output ports of a column that have a wire.</summary>
    public IEnumerable<int> WiredPorts(int column) =>
        Enumerable.Range(0, column < 0 ? network.Size : network.Shape(column).Boxes * network.Shape(column).Outputs)
            .Where(port => network.Follow(column, port) != StagedNetwork.Nowhere);

    private Point OnEdge(int column, int port, int portsOfBox, bool right)
    {
        var box = Box(column, port / portsOfBox);
        return new Point(right ? box.Right : box.X, box.Y + (box.Height * ((port % portsOfBox) + 0.5) / portsOfBox));
    }
}
