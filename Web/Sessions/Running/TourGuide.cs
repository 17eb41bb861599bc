using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Sessions;

/// <summary>Takes a session through its design's tour. Used only on the session's loop.</summary>
internal sealed class TourGuide(OpenDesign design, Showing showing, Player player)
{
    private (DesignFile? File, Tour? Tour) read;
    private int step = -1;

    /// <summary>A step whose change to the design is still being run.</summary>
    private TourStep? arriving;

    /// <summary>What is wrong with the tour's file.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private set; } = [];

    public bool WantsResult => Current?.Claims.Count > 0;

    public TourState State
    {
        get
        {
            var result = showing.Shows(design.Design) ? showing.Result : null;
            var claims = (Current?.Claims ?? []).Select(claim => result is null
                ? new ClaimState(claim.Worded(showing.Lab), null, false)
                : new ClaimState(claim.Worded(showing.Lab), Values.Rounded(claim.Measured(result) ?? "nothing", 3), claim.HoldsFor(result)));
            return new TourState(read.Tour?.Steps.Count ?? 0, Current is null ? -1 : step, Current?.Say ?? "", Current?.Watch ?? "", [.. claims]);
        }
    }

    private TourStep? Current => read.Tour?.Steps.ElementAtOrDefault(step);

    public void GoTo(int wanted)
    {
        Read();
        step = Math.Clamp(wanted, -1, (read.Tour?.Steps.Count ?? 0) - 1);
        if ((arriving = Current) is { } next && showing.Lab is { } lab)
        {
            design.Change(() => next.Apply(lab, design.Design));
        }
    }

    /// <summary>Once the step's design is on show, goes to its view and its tick.</summary>
    /// <returns>Whether that has just happened.</returns>
    public bool Tend()
    {
        Read();
        if (arriving is not { } arrived || !showing.Shows(design.Design) || showing.Exhibit is not { } exhibit)
        {
            return false;
        }

        arriving = null;
        foreach (var (control, value) in arrived.Controls.Where(pair => exhibit.State.Text(pair.Key) != pair.Value))
        {
            exhibit.Handle(new Gesture(GestureKind.Control) { Control = control, Value = value });
        }

        exhibit.ShowView(arrived.View ?? exhibit.State.View);
        if (arrived.Tick is { } tick)
        {
            player.Seek(tick, thenPlay: arrived.Play);
        }
        else if (arrived.Play)
        {
            player.Play(exhibit);
        }

        return true;
    }

    private void Read()
    {
        var file = design.Design.Files.FirstOrDefault(each => each.Name.Equals(Tour.FileName, StringComparison.OrdinalIgnoreCase));
        if (!ReferenceEquals(file, read.File))
        {
            try
            {
                (read, Diagnostics) = ((file, Tour.Of(design.Design)), []);
            }
            catch (DesignException wrong)
            {
                (read, Diagnostics) = ((file, null), [.. wrong.Diagnostics.Select(each => each with { Severity = Severity.Warning })]);
            }
        }
    }
}
