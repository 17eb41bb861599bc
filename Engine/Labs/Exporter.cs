using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Labs;

/// <summary>The formats that every lab has, and the way to a lab's own.</summary>
public static class Exporter
{
    private static readonly Size Page = new(1200, 800);

    public static ExportInfo Svg { get; } = new("svg", "Picture", ".svg", "image/svg+xml");

    public static ExportInfo Csv { get; } = new("csv", "Results", ".csv", "text/csv");

    public static IReadOnlyList<ExportInfo> FormatsOf(Lab lab) => [.. lab.Exports.Concat([Svg, Csv]).DistinctBy(format => format.Id)];

    internal static ExportInfo Find(Lab lab, string id)
    {
        var formats = FormatsOf(lab);
        return formats[new YamlScalar(id).AsChoice("export", [.. formats.Select(format => format.Id)])];
    }

    internal static byte[] Write(ExportInfo format, Lab lab, Run run, RunResult result)
    {
        var swept = format.Id == Csv.Id ? result.Tables.GetValueOrDefault(Sweep.Key.Name) : null;
        if (swept is null && lab.Exports.Contains(format))
        {
            using var output = new MemoryStream();
            run.Export(format.Id, output);
            return output.ToArray();
        }

        return Encoding.UTF8.GetBytes(format.Id == Csv.Id ? CsvWriter.Write(swept ?? CsvWriter.Metrics(result)) : Picture(lab, run));
    }

    /// <param name="id">A view other than the first.</param>
    internal static string Picture(Lab lab, Run run, string? id = null)
    {
        var presenter = lab.CreatePresenter();
        presenter.State.Exporting = true;
        presenter.Attach(run);
        var views = presenter.Views();
        presenter.State.View = id ?? views[0].Id;
        var view = views.First(each => each.Id == (id ?? (views[0].Panes is [var first, ..] ? first : views[0].Id)));
        return SvgWriter.Write(presenter.Scene(view, Page, camera: null), title: $"{lab.Title}: {view.Title}");
    }

    /// <summary>One frame of a view.</summary>
    /// <param name="camera">The centre and the scale; null fits the view.</param>
    internal static Scene Scene(this Presenter presenter, ViewInfo view, Size pane, (Point Centre, double Scale)? camera)
    {
        var bounds = view.FillsPane ? new Rect(0, 0, pane.Width, pane.Height) : presenter.Bounds(view.Id, pane);
        var viewport = view.FillsPane ? Viewport.Exact(pane) : camera is var (centre, scale) ? new Viewport(pane, centre, scale) : Viewport.Fit(bounds, pane);
        var scene = new Scene(viewport, bounds, presenter.State.Hidden);
        presenter.Draw(view.Id, scene);
        return scene;
    }
}
