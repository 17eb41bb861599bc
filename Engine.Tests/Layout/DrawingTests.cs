using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Layout;

public class DrawingTests
{
    private static readonly Size Pane = new(700, 500);

    [Theory]
    [MemberData(nameof(RandomLayouts.Seeds), MemberType = typeof(RandomLayouts))]
    public void AWalkFindsExactlyTheShapesInItsWindow(int seed)
    {
        var random = new Random(seed);
        foreach (var small in RandomLayouts.Of(seed, new Technology("nmos"), frames: true))
        {
            // Many children and many shapes, so that both are found through an index.
            var scattered = Enumerable.Range(0, 40)
                .Select(_ => new Engine.Layout.Placement(small, GridTransform.Move(new GridPoint(random.Next(200), random.Next(200)))));
            var symbol = new Symbol(new Artwork([.. RandomLayouts.Boxes(small)], [], []), [.. scattered]);
            var window = GridRect.CentredOn(new GridPoint(random.Next(100), random.Next(100)), random.Next(80), random.Next(80));
            var found = new List<FlatShape>();
            for (var walk = new Walk(symbol).Over(window); walk.Next();)
            {
                walk.AddShapes(found, _ => true);
            }

            Assert.Equal(
                RandomLayouts.Boxes(symbol).Where(box => box.Rect.Meets(window)).Select(box => $"{box.Layer} {box.Rect}").Order(),
                found.Select(shape => $"{shape.Layer} {shape.Rect}").Order());
        }
    }

    [Theory]
    [InlineData(1_200_000)]
    [InlineData(40_000)]
    [InlineData(2_000)]
    [InlineData(100)]
    public void AFrameOfTenBillionBitsIsBoundedByThePaneAtEveryZoom(long unitsAcross)
    {
        var symbol = Cfl.Start("s = nxy(cross(\"metal\", 4, 12, \"poly\", 12, 2), 100000, 100000);").Result;
        var scene = Draw(symbol, GridRect.CentredOn(symbol.Frame.Centre, unitsAcross, unitsAcross));
        var (boxes, pixels) =
            (scene.Layers.Sum(layer => layer.Batches.Sum(batch => batch.Elements.Count)), Rasters(scene).Sum(each => each.Width * each.Height));
        Assert.Equal(unitsAcross == 100, boxes > 0);
        Assert.Equal(unitsAcross > 100, pixels >= 480 * 480);
        Assert.InRange(boxes, 0, 5000);
        Assert.InRange(pixels, 0, 2 * Pane.Width * Pane.Height);
    }

    /// <summary>An array of specks, of long thin lines, and a tiling, each of which covers half of every pixel.</summary>
    [Theory]
    [InlineData("nxydx(box(\"metal\", 1, 1), 50000, 100000, 1)")]
    [InlineData("nxdx(box(\"metal\", 1, 100000), 50000, 1)")]
    [InlineData(
        "tile = nx(frame(box(\"metal\", 1, 2), 0, -1, 2, 1), 3); for (i = 0; i < 14; i++) tile = ll(bb(tile, tile), bb(tile, tile)); s = tile")]
    public void AnEvenFieldBecomesAnEvenTextureInItsLayersHue(string script)
    {
        var symbol = Cfl.Start($"s = {script};").Result;
        var inner = Rasters(Draw(symbol, GridRect.CentredOn(symbol.Frame.Centre, 9000, 9000))).SelectMany(raster => raster.Pixels.Chunk(4)).ToList();
        Assert.InRange(inner.Count, 700 * 500, int.MaxValue);
        Assert.InRange(inner.Max(pixel => pixel[3]) - inner.Min(pixel => pixel[3]), 0, 24);
        Assert.InRange(inner.Average(pixel => pixel[3]), 80, 115);
        Assert.DoesNotContain(inner, pixel => pixel[2] < pixel[0] + 100);
    }

    [Fact]
    public void PanningSendsOnlyTheTilesThatComeIntoView()
    {
        var exhibit = Exhibit.Open(Catalog.Default, Catalog.Default.FindExample("layout/rom")!.Design, null, Budget.Unlimited);
        EncodedScene? before = null;
        long Bytes(double x)
        {
            using var frame = new MemoryStream();
            var scene = new EncodedScene(exhibit.Draw("layout", Pane, (new Point(x, -700), 0.8))!);
            scene.Write(new BinaryWriter(frame), before);
            before = scene;
            return frame.Length;
        }

        var first = Bytes(700);
        Assert.InRange(Bytes(860), 1, first / 4);
    }

    [Theory]
    [InlineData("s = b; for (i = 0; i < 100000; i++) s = cx(s, b);")]
    [InlineData("s = nxy(b, 9, 9); for (i = 0; i < 40; i++) s = oo(s, s);")]
    public void DeepOrEndlesslyOverlappingLayoutsAreStillDrawn(string script)
    {
        var symbol = Cfl.Start("b = cross(\"metal\", 4, 10, \"poly\", 10, 2);" + script).Result;
        var scene = new Scene(Viewport.Fit(symbol.Frame.ToScene(), new Size(120, 90)), symbol.Frame.ToScene());
        new MaskPicture(symbol, new Inks(_ => true)).Draw(scene, "mask");
        Assert.NotEmpty(Rasters(scene));
    }

    private static Scene Draw(Symbol symbol, GridRect area)
    {
        var scene = new Scene(Viewport.Fit(area.ToScene(), Pane), area.ToScene());
        new MaskPicture(symbol, new Inks(_ => true)).Draw(scene, "mask");
        return scene;
    }

    private static List<Raster> Rasters(Scene scene) => [.. scene.Layers.SelectMany(layer => layer.Rasters)];
}
