using System.Text.RegularExpressions;
using System.Xml.Linq;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Labs;

/// <summary>What holds for every lab in the catalog, and for every example that it ships.</summary>
public partial class EveryLabTests
{
    private static readonly Size Pane = new(734, 548);

    public static TheoryData<string> Labs => [.. Catalog.Default.Labs.Select(lab => lab.Id)];

    public static TheoryData<string> Examples => [.. Catalog.Default.Labs.SelectMany(lab => lab.Examples).Select(example => example.Path)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExampleDrawsEveryViewAndStepsBothWays(string path)
    {
        var exhibit = Open(path, out var example);
        Assert.NotEmpty(example.Note);
        Assert.Equal(example.View ?? exhibit.State.View, exhibit.State.View);
        foreach (var tab in exhibit.Views().Where(view => view.HasTab))
        {
            exhibit.ShowView(tab.Id);
            Assert.False(exhibit.DrawMain(Pane)!.IsEmpty, $"The view '{tab.Id}' is empty.");
        }

        exhibit.ShowView(example.View ?? "");
        exhibit.Seek(0);
        var texts = new Stack<string>();
        while (texts.Count < 3 && !exhibit.AtEnd)
        {
            texts.Push(exhibit.TickText);
            exhibit.Step();
            Assert.NotEqual(texts.Peek(), exhibit.TickText);
            exhibit.Read();
            Assert.All(exhibit.Plots, plot => Assert.False(exhibit.Draw(Exhibit.PlotView + plot.Id, new Size(240, 144))!.IsEmpty));
            XDocument.Parse(SvgWriter.Write(exhibit.DrawMain(Pane)!));
        }

        while (texts.TryPop(out var text))
        {
            _ = exhibit.StepBack() is { } tick && exhibit.Seek(tick);
            Assert.Equal(text, exhibit.TickText);
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExamplesFeaturedKeysAndLinksLeadSomewhere(string path)
    {
        var exhibit = Open(path, out var example);
        var lab = exhibit.Reading.Lab;
        var keys = exhibit.Reading.Input.IsYaml ? Reading.KeysOf(lab).Infos : exhibit.Presenter.Parameters().Select(field => field.Key);
        Assert.Empty(example.Featured.Except(keys.Select(key => key.Name)));
        foreach (var link in example.Note.Select(part => part.Link?.Split(':', 2)).OfType<string[]>())
        {
            Assert.True(link switch
            {
                ["set", var pairs] => Reading.Of(Catalog.Default, DesignFiles.Of(Edited(lab, example.Design, pairs)), [], Budget.Unlimited).Lab == lab,
                ["wrong", var pairs] => new Runner(Catalog.Default).Run(DesignFiles.Of(Edited(lab, example.Design, pairs))).Result.Failed,
                ["view", var view] => exhibit.Views().Any(each => each.Id == view),
                ["example", var other] => Catalog.Default.FindExample(other.Contains('/') ? other : $"{lab.Id}/{other}") is not null,
                ["tick", var tick] => long.TryParse(tick, out _),
                [var kind, _] => kind == "control",
                _ => false,
            }, string.Join(':', link));
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExampleRunsAndHasAValueBesideEachPublishedOne(string path)
    {
        var example = Catalog.Default.FindExample(path)!;
        var (result, _, svg) = new Runner(Catalog.Default).Run(DesignFiles.Of(example.Design), export: "svg");
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        Assert.All(example.Published, published => Assert.NotNull(published.Find(result)));
        Assert.Equal("svg", XDocument.Load(new MemoryStream(svg!)).Root!.Name.LocalName);
    }

    [Theory]
    [MemberData(nameof(Labs))]
    public void TheLabHasATourWhoseClaimsHold(string id)
    {
        var exhibit = Open($"{id}/tour", out var example);
        var (lab, steps) = (exhibit.Reading.Lab, Tour.Of(example.Design)!.Steps);
        Assert.InRange(steps.Count, 5, 8);
        Assert.All(steps, step =>
        {
            var design = step.Apply(lab, example.Design);
            var result = new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;
            Assert.NotEmpty(step.Watch);
            Assert.NotEmpty(step.Claims);
            Assert.All(step.Claims, claim => Assert.True(claim.HoldsFor(result), $"{claim}, but it is {Values.Exact(claim.Measured(result))}"));
            Assert.True(step.View is null || Exhibit.Open(Catalog.Default, design, example, Budget.Unlimited).Views().Any(view => view.Id == step.View));
        });
    }

    [Theory]
    [MemberData(nameof(Labs))]
    public void TheManualsKeyTableIsTheDeclaredOne(string id)
    {
        var lab = Catalog.Default.Find(id)!;
        var path = Path.Combine(Repository.Root, "docs", "labs", id + ".md");
        var page = File.ReadAllText(path);
        var keys = lab.Keys is null ? [] : Reading.KeysOf(lab).Infos.Where(key => key.Name != "lab").ToList();
        Assert.All(keys, key => Assert.EndsWith(".", key.Help));
        Assert.Equal(keys.Count > 0, KeyTable().IsMatch(page));
        var current = KeyTable().Replace(page, _ => $"<!-- keys -->\n{KeyReference.Markdown(keys)}<!-- /keys -->");
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, current);
        }

        Assert.Equal(current, File.ReadAllText(path));
    }

    private static Exhibit Open(string path, out Example example)
    {
        example = Catalog.Default.FindExample(path)!;
        return Exhibit.Open(Catalog.Default, example.Design, example, Budget.Unlimited);
    }

    private static Design Edited(Lab lab, Design design, string pairs) =>
        lab.SetValues(design, pairs.Split('&').Select(pair => pair.Split('=', 2)).Select(pair => (pair[0], pair[1] is "" or "null" ? null : pair[1])));

    [GeneratedRegex("<!-- keys -->.*<!-- /keys -->", RegexOptions.Singleline)]
    private static partial Regex KeyTable();
}
