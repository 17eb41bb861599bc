using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Bench;

/// <summary>The example ROM at a million cells, built, written, read, measured and drawn, here and in KLayout.</summary>
internal sealed class LayoutBenchmark : Benchmark
{
    private static readonly Size Screen = new(1920, 1080);

    public override string Name => "layout";

    public override string Help => "A ROM of a million cells: build, write, read, measure and draw, beside KLayout. --klayout PATH";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        var folder = Directory.CreateTempSubdirectory("latticework-bench-").FullName;
        try
        {
            var ours = TimeOurs(folder);
            var theirs = await TimeKLayoutAsync(options.GetValueOrDefault("klayout", "klayout"), folder);
            foreach (var (job, what, seconds) in ours)
            {
                Print(what, seconds, "processor s", theirs.TryGetValue(job, out var peer) ? $"KLayout {Values.Rounded(peer, 3)}" : "");
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static List<(string Job, string What, double Seconds)> TimeOurs(string folder)
    {
        var (large, small, path) = (Build("rom", 1024), Build("rom", 256), Path.Combine(folder, "ours.gds"));
        var (rom, technology) = (large.Result, large.Library.Technology);
        var billions = Build("ten-billion", 100_000).Result;
        return
        [
            ("build", "build n = 1024", BestOfThree(() => Build("rom", 1024))),
            ("write", "write it as GDSII", BestOfThree(() =>
            {
                using var file = File.Create(path);
                new GdsWriter(rom, technology, Budget.Unlimited).Write(file);
            })),
            ("read", "read that file and find its frame", BestOfThree(() => new Library(DesignFiles.OnDisk(path), Budget.Unlimited).Get("ours.gds"))),
            ("measure", "n = 256: areas, pieces and (ours only) nets",
                BestOfThree(() => new LayoutReport(small.Result, technology).WriteTo(new RunResult()))),
            ("whole", "draw n = 1024 whole, 1920 × 1080, compressed", BestOfThree(() => Draw(rom, rom.Frame))),
            ("part", "draw 64 × 64 bits of it", BestOfThree(() => Draw(rom, new GridRect(6000, 6000, 6768, 6768)))),
            ("", "draw ten billion bits whole", BestOfThree(() => Draw(billions, billions.Frame))),
            ("", "draw 500 × 500 bits of them", BestOfThree(() => Draw(billions, new GridRect(600_000, 600_000, 606_000, 606_000)))),
            ("", "trace one of their lines, 100,000 boxes", BestOfThree(() =>
                _ = new NetTrace(billions, PickedShape.At(billions, new Hit("", 0, 600_000, -600_000, 1e-3), _ => true)!.Shape))),
        ];
    }

    /// <summary>As KLayout's side is timed.</summary>
    private static double BestOfThree(Action work) => Enumerable.Range(0, 3).Min(_ => CpuSecondsOnce(work));

    private static LayoutRun Build(string example, int n)
    {
        var design = DesignFiles.Of(Catalog.Default.FindExample($"layout/{example}")!.Design);
        return (LayoutRun)Reading.Of(Catalog.Default, design, [new Override("n", Values.Exact(n))], Budget.Unlimited).Plan.Start(
            new RunOptions(Budget.Unlimited));
    }

    /// <summary>A first picture, with nothing kept from an earlier one, encoded and compressed as a frame is.</summary>
    private static void Draw(Symbol symbol, GridRect area)
    {
        var scene = new Scene(Viewport.Fit(area.ToScene(), Screen), area.ToScene());
        new MaskPicture(symbol, new Inks(_ => true)).Draw(scene, "mask");
        using var frame = new MemoryStream();
        new EncodedScene(scene).Write(new BinaryWriter(frame), null);
        using var deflate = new System.IO.Compression.DeflateStream(new MemoryStream(), System.IO.Compression.CompressionLevel.Fastest);
        frame.WriteTo(deflate);
    }

    private static async Task<Dictionary<string, double>> TimeKLayoutAsync(string klayout, string folder)
    {
        if (!await WholeProcess.WorksAsync(klayout, "-v"))
        {
            Console.WriteLine("  KLayout was not found (Debian's package is klayout), so our times stand alone.");
            return [];
        }

        var run = await WholeProcess.RunAsync(folder, klayout, "-b", "-r", Path.Combine(AppContext.BaseDirectory, "layout_klayout.py"));
        return run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')).Where(words => words is ["time", _, _])
            .ToDictionary(words => words[1], words => double.Parse(words[2], CultureInfo.InvariantCulture));
    }
}
