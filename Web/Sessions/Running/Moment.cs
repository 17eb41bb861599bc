using System.Text.Json;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Sessions;

/// <summary>The main file's text from a tick on.</summary>
internal sealed record TextAt(long Tick, string Text);

/// <summary>A place in a design's run and a way of looking at it, which a link or a fork opens on. It is stored as JSON, so its names are a format.</summary>
internal sealed record Moment(long? Tick, string? View)
{
    public IReadOnlyDictionary<string, string> Controls { get; init; } = new Dictionary<string, string>();

    public bool Play { get; init; }

    public IReadOnlyList<string> Hidden { get; init; } = [];

    /// <summary>Where live keys changed during the run: the text that it began under, then each later one.</summary>
    public IReadOnlyList<TextAt> History { get; init; } = [];

    public static Moment? Parse(string? json) => json is null ? null : JsonSerializer.Deserialize<Moment>(json, JsonSerializerOptions.Web);

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>The run with its history replayed up to the last change.</summary>
    /// <param name="noteText">Is told which text each plan was read from.</param>
    public Timeline Replay(Catalog catalog, Design design, Reading reading, Budget budget, Action<Plan, string> noteText)
    {
        (Timeline Timeline, Reading Reading)? replayed = null;
        foreach (var (tick, text) in History)
        {
            var then = Reading.Of(catalog, DesignFiles.Of(design.With(DesignFile.FromText(design.Main, text))), [], budget);
            noteText(then.Plan, text);
            if (replayed is var (timeline, before))
            {
                timeline.Seek(tick);
                timeline.TryChange(then.Plan, then.ChangesSince(before));
            }

            replayed = (replayed?.Timeline ?? new Timeline(then.Plan, budget), then);
        }

        return replayed?.Timeline ?? new Timeline(reading.Plan, budget);
    }

    public void Dress(Exhibit exhibit)
    {
        foreach (var (control, value) in Controls)
        {
            exhibit.State.Controls[control] = value;
        }

        exhibit.State.Hidden.UnionWith(Hidden);
        exhibit.ShowView(View ?? exhibit.State.View);
    }
}
