using System.Collections.Concurrent;
using Latticework.Client.Shell;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Scenes;
using Latticework.Web.Classroom;
using Latticework.Web.Hosting;
using Latticework.Web.Sessions;
using Latticework.Web.Storage;

namespace Latticework.Web.Pages;

/// <summary>The pictures that are seen before the client has started: the gallery's, and a workbench's first.</summary>
internal sealed class Pictures(Catalog catalog, Turns turns)
{
    /// <summary>The main pane on a 1280×720 screen.</summary>
    private static readonly Size Pane = new(734, 548);
    private static readonly Size Card = new(735, 500);

    /// <summary>A page is not held back longer than this for its picture.</summary>
    private static readonly TimeSpan FirstPictureTime = TimeSpan.FromSeconds(1.5);

    private readonly ConcurrentDictionary<Lab, Lazy<Task<string>>> thumbnails = [];

    /// <summary>The lab's first example at its telling tick; null where there is no such lab.</summary>
    public async Task<string?> ThumbnailAsync(string id, bool dark)
    {
        if (catalog.Find(id) is not { } lab)
        {
            return null;
        }

        var svg = await thumbnails.GetOrAdd(lab, _ => new Lazy<Task<string>>(() => Cores.StartAsync(() => DrawThumbnail(lab.Examples[0])))).Value;

        // An image does not see its page's variables, so it brings its own.
        return svg.Insert(svg.IndexOf('>') + 1, $"<style>:root{{{Palette.Declarations(dark)}font-family:Inter,Roboto,Arial,sans-serif}}</style>");
    }

    /// <summary>Its picture is empty where the design is wrong or slow: the session says why.</summary>
    public async Task<FirstPicture> FirstAsync(Opened opened, Owner owner)
    {
        var (design, example, _, moment) = opened;
        var lab = catalog.LabOf(design.Find(design.Main)!);
        string DrawFirst(Budget budget)
        {
            var reading = Reading.Of(catalog, DesignFiles.Of(design), [], budget);
            var exhibit = new Exhibit(reading, moment?.Replay(catalog, design, reading, budget, (_, _) => { })
                ?? new Timeline(reading.Plan, budget), example);
            exhibit.Seek(moment?.Tick ?? exhibit.OpeningTick);
            moment?.Dress(exhibit);
            return Draw(exhibit, Pane);
        }

        var drawing = turns.RunAsync(owner, DrawFirst, FirstPictureTime, CancellationToken.None);
        await ((Task)drawing).WaitAsync(FirstPictureTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new FirstPicture(lab?.Title ?? "", design.Title, example?.Note ?? [], drawing.IsCompletedSuccessfully ? await drawing : "",
            lab?.OpensOnSource == true);
    }

    private static string Draw(Exhibit exhibit, Size size) => exhibit.DrawMain(size) is { } scene ? SvgWriter.Write(scene, SvgColours.Page) : "";

    private string DrawThumbnail(Example example)
    {
        var exhibit = Exhibit.Open(catalog, example.Design, example, Budget.Unlimited);
        exhibit.Seek(example.Preview ?? exhibit.Run.Tick);
        return Draw(exhibit, Card);
    }
}
