using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.E2E.Help;

/// <summary>The manual's examples run, and its links lead somewhere.</summary>
public sealed partial class ManualTests(Server server) : IClassFixture<Server>
{
    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory.GetFiles(Path.Combine(Executable.RepositoryRoot, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Executable.RepositoryRoot, path).Replace('\\', '/')),
    ];

    public static TheoryData<string, string> Designs => Blocks("yaml", code => code.StartsWith("lab:", StringComparison.Ordinal));

    /// <summary>Those that start by writing an example, and so need nothing else.</summary>
    public static TheoryData<string, string> Scripts => Blocks("sh", code => code.StartsWith("design=$(latticework new", StringComparison.Ordinal));

    [Fact]
    public async Task TheHelpHasEveryPageAndEveryLinkInItHasItsTarget()
    {
        var pages = new Dictionary<string, string>();
        var links = new Queue<(string From, string To)>([("", "/help")]);
        while (links.TryDequeue(out var link))
        {
            var (parts, blame) = (link.To.Split('#'), $"{link.From} links to {link.To}.");
            if (!pages.TryGetValue(parts[0], out string? html))
            {
                using var response = await server.Http.GetAsync(parts[0]);
                Assert.True(response.StatusCode == HttpStatusCode.OK, blame);
                pages[parts[0]] = html = response.Content.Headers.ContentType?.MediaType == "text/html" ? await response.Content.ReadAsStringAsync() : "";
                HelpLink().Matches(html).ToList().ForEach(match => links.Enqueue((parts[0], match.Groups[1].Value)));
            }

            Assert.True(parts is not [_, var anchor] || html.Contains($"id=\"{anchor}\"", StringComparison.Ordinal), blame);
        }

        Assert.Equal(Pages.Length, pages.Count(page => page.Value.Length > 0));
        Assert.Equal(HttpStatusCode.NotFound, (await server.Http.GetAsync("/help/labs/none")).StatusCode);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void ADesignInTheManualRuns(string page, string yaml)
    {
        // The files that it names are those of its lab's examples.
        var design = Design.FromText(yaml);
        var beside = Catalog.Default.LabOf(design.Files[0])!.Examples.SelectMany(example => example.Design.Files);
        var files = DesignFiles.Of(design with { Files = [.. design.Files.Concat(beside).DistinctBy(file => file.Name)] });
        var result = new Runner(Catalog.Default).Run(files).Result;
        Assert.False(result.Failed, $"{page}: {result.Diagnostics.FirstOrDefault(each => each.Severity == Severity.Error)?.Message}");
    }

    [Theory]
    [MemberData(nameof(Scripts))]
    public async Task AScriptInTheManualRuns(string page, string script)
    {
        using var folder = new TempFolder();
        using var shell = Process.Start(new ProcessStartInfo("bash", ["-ec", $"latticework() {{ dotnet '{Executable.Assembly}' \"$@\"; }}\n{script}"])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var finished = await Executable.FinishAsync(shell);
        Assert.True(finished.Status == 0, $"{page}: {finished.Error}");
    }

    private static TheoryData<string, string> Blocks(string language, Func<string, bool> wanted)
    {
        var blocks = new TheoryData<string, string>();
        foreach (string page in Pages)
        {
            var found = CodeBlock().Matches(File.ReadAllText(Path.Combine(Executable.RepositoryRoot, page)).ReplaceLineEndings("\n"));
            foreach (var block in found.Where(match => match.Groups[1].Value == language && wanted(match.Groups[2].Value)))
            {
                blocks.Add(page, block.Groups[2].Value);
            }
        }

        return blocks;
    }

    [GeneratedRegex("(?:href|src)=\"(/help[^\"]*)\"")]
    private static partial Regex HelpLink();

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
