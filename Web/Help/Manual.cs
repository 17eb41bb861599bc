using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Latticework.Web.Help;

/// <summary>The README and docs/, built into the program. Under /help, docs/x.md is x, and the README is the front page.</summary>
internal static class Manual
{
    public const string Route = "/help";

    private static readonly MarkdownPipeline Markdown = new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    /// <summary>The pages that are not a lab's, in the order of the links in the README's last table.</summary>
    public static IReadOnlyList<(string Url, string Title)> Topics { get; } =
    [
        .. Parse("")!.Descendants<Markdig.Extensions.Tables.Table>().Last().Descendants<LinkInline>().Select(link => link.Url!.Split('#')[0]).Distinct()
            .Where(url => url.StartsWith(Route + "/", StringComparison.Ordinal) && url.LastIndexOf('/') == Route.Length)
            .Select(url => (Url: url, Title: Parse(url[(Route.Length + 1)..]) is { } page ? TitleOf(page) : ""))
            .Where(topic => topic.Title.Length > 0),
    ];

    /// <returns>Null where there is no such page.</returns>
    public static (string Title, string Html)? Page(string path) => Parse(path) is { } page ? (TitleOf(page), page.ToHtml(Markdown)) : null;

    /// <summary>A picture, or the licence.</summary>
    public static Stream? File(string path) => typeof(Manual).Assembly.GetManifestResourceStream("Manual/" + path);

    private static string TitleOf(MarkdownDocument page) =>
        string.Concat(page.Descendants<HeadingBlock>().First().Inline!.Descendants<LiteralInline>().Select(text => text.ToString()));

    private static MarkdownDocument? Parse(string path)
    {
        using var file = File(path.Length == 0 ? "README.md" : path + ".md");
        if (file is null)
        {
            return null;
        }

        var page = Markdig.Markdown.Parse(new StreamReader(file).ReadToEnd(), Markdown);
        var source = new Uri($"file:///{(path.Length == 0 ? "README" : "docs/" + path)}.md");
        foreach (var link in page.Descendants<LinkInline>())
        {
            if (new Uri(source, link.Url) is { IsFile: true } target)
            {
                string name = target.AbsolutePath.Replace("/docs/", "/", StringComparison.Ordinal).Replace(".md", "", StringComparison.Ordinal);
                link.Url = Route + (name == "/README" ? "" : name) + target.Fragment;
            }
        }

        return page;
    }
}
