using Latticework.Engine.Labs;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>Works out, from the tick and the controls, which routes a staged network shows and in what colours.</summary>
internal sealed class StagedDisplay(StagedRun run, ViewState state)
{
    public const string PassControl = "pass";
    public const string Recirculate = "recirculate";
    public const string Binary = "binary";
    public const string Mark = "mark";

    public bool Recirculates => run.Stops is { Length: > 2 } && state.IsOn(Recirculate);

    public int Passes => Recirculates ? run.Stops!.Length - 1 : run.Schedule?.Passes ?? 0;

    /// <summary>From 1, or 0 for all of them at once.</summary>
    public int Pass => Passes <= 1 ? Passes : (int)Math.Clamp(state.Number(PassControl, 0), Recirculates ? 1 : 0, Passes);

    /// <summary>The step of looping or colouring that this tick shows, if it is one.</summary>
    public SetupStep? Step => run.Steps.ElementAtOrDefault((int)run.Tick);

    /// <summary>How many columns the routes have crossed.</summary>
    public int Crossed => (int)run.Tick - run.Steps.Count;

    public IEnumerable<StagedRoute> Routes => Recirculates
        ? run.Stops![Pass - 1].Zip(run.Stops[Pass], (from, to) => new StagedRoute(from, from, to, to) { Exits = ((BoxNetwork)run.Network).ExitsOf(from, to) })
        : (run.Schedule?.Routes ?? []).Where(route => route.Exits is not null && (Pass == 0 || run.Schedule!.PassOf(route) == Pass));

    /// <summary>The route of the selected input, or else the first.</summary>
    public StagedRoute? Followed =>
        Routes.FirstOrDefault(route => Parts.Of(state.Selected) == (Part.Input, route.Source, 0)) ?? Routes.FirstOrDefault();

    public StagedPicture Picture()
    {
        var picture = run.Plan.IsExercise ? new StagedPicture(Answer())
            : Step is { } step ? new StagedPicture(Setting(step))
            : Travelling();
        return picture with
        {
            Binary = state.IsOn(Binary),
            TreeOf = Parts.Of(state.Hovered) is (Part.Input, var input, _) && input < run.Network.Size ? input : null,
        };
    }

    private StagedPicture Travelling()
    {
        var followed = Followed;
        bool chosen = followed is not null && Parts.Of(state.Selected) == (Part.Input, followed.Source, 0);
        Paint PaintOf(StagedRoute route) =>
            Parts.Colour(run.Plan.Partitions?[route.Source]?.Number ?? (Recirculates ? Pass - 1 : run.Schedule!.PassOf(route) - 1));
        var routes = Routes.Take(NetworkViews.MostRoutesDrawn).Select(route => new DrawnRoute(
            route.Source,
            [.. route.Exits!.Select((port, column) => column < Crossed ? port : StagedNetwork.Nowhere)],
            PaintOf(route),
            Bold: chosen && route.Source == followed!.Source));
        return new StagedPicture([.. routes])
        {
            Conflicts = Pass == 0 ? run.Conflicts : [],
            Tagged = run.Network.Kind.IsTagged() ? followed : null,
            Reading = run.Done ? null : Crossed - 1,
        };
    }

    private List<DrawnRoute> Setting(SetupStep step) =>
    [
        .. step.Exits.Index().Where(each => each.Item is not null).OrderBy(each => step.Lit.Contains(each.Index)).Select(each => new DrawnRoute(
            run.Schedule!.Routes[each.Index].Source,
            each.Item!,
            step.Lit.Contains(each.Index) ? Role.Merged : Role.Ordinary,
            Bold: each.Index == step.Lit[^1])),
    ];

    /// <summary>Where the student's boxes lead, and once they are marked, whether that is right.</summary>
    private List<DrawnRoute> Answer()
    {
        var wanted = (run.Plan.Requests is null ? [] : run.Schedule!.Routes).ToLookup(route => route.Source);
        Paint PaintOf(int source) => !state.IsOn(Mark) || !wanted.Contains(source) ? Role.Ordinary : wanted[source].Any(run.Arrives) ? Role.Good : Role.Hot;
        return
        [
            .. run.HandRoutes!.Where(route => route.Exits is not null).Take(NetworkViews.MostRoutesDrawn)
                .Select(route => new DrawnRoute(route.Source, route.Exits!, PaintOf(route.Source))),
        ];
    }
}
