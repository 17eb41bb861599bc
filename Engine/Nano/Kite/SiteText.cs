using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Nano;

/// <summary>KITE code as text: <c>r8 = r4 ? 0 : 1</c> on each line, or <c>r8 = any(r2, r3)</c> for a branch on a global OR.</summary>
internal static partial class SiteText
{
    public static string Write(CodeBlock block, Site site)
    {
        static string Name(int register) => register <= 1 ? Values.Exact(register) : $"r{register}";

        return $"r{site.Target} = " + (site.Flag is { } flag
            ? $"any({string.Join(", ", block.Polls.Where(poll => poll.Flag == flag).Select(poll => Name(poll.Register)))})"
            : $"{Name(site.If)} ? {Name(site.Then)} : {Name(site.Else)}");
    }

    /// <summary>The same with the names of what the registers hold.</summary>
    public static string Explain(Site site, RegisterMap map) => $"{map.NameOf(site.Target)} = "
        + (site.Flag is not null ? "the global OR"
            : site.IsMove ? map.NameOf(site.If)
            : $"{map.NameOf(site.If)} ? {map.NameOf(site.Then)} : {map.NameOf(site.Else)}");

    public static CodeBlock Read(SourceText source, RegisterMap map, int registers)
    {
        var (sites, polls) = (new List<Site>(), new List<Poll>());
        foreach (var (index, whole) in source.Text.Split('\n').Index())
        {
            string line = whole.Split("//")[0];
            DesignException Error(string message, int column, int length) => new(message, source.Span(index + 1, column + 1, length));
            int Register(Capture written) => int.TryParse(written.ValueSpan, CultureInfo.InvariantCulture, out int number) && number < registers
                ? number
                : throw Error($"There is no register {Spelling.Quote(written.Value)}: 'registers' is {registers}.", written.Index, written.Length);

            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            if (Line().Match(line) is not { Success: true } match)
            {
                throw Error($"Expected a SITE such as 'r8 = r4 ? 0 : 1' on line {index + 1} of 'sites', not {Spelling.Quote(line.Trim())}.", 0, line.Length);
            }

            int target = Register(match.Groups["target"]);
            int[] operands = [.. match.Groups["operand"].Captures.Select(Register)];
            if (target <= 1 || map.IsLink(target) || sites.Count == Compilation.MostSites)
            {
                throw sites.Count == Compilation.MostSites ? Error("The code passes the limit of 5,000,000 SITEs.", 0, line.Length)
                    : Error($"Register {target} is read-only: it is {(target <= 1 ? "a constant" : $"the network's '{map.NameOf(target)}'")}.", 0, line.Length);
            }

            bool branches = match.Groups["any"].Success;
            int flag = polls.Count == 0 ? 1 : polls[^1].Flag + 1;
            polls.AddRange(branches ? operands.Select(register => new Poll(sites.Count, register, flag)) : []);
            sites.Add(branches ? Site.FromFlag(target, flag) : new Site(target, operands[0], operands[1], operands[2]));
        }

        var netlist = new Netlist(new CodeBlock([.. sites], [.. polls], map), map);
        return new CodeBlock([.. sites], [.. polls], map)
        {
            Ites = netlist.Under(netlist.Stores.Values).Count(netlist.IsIte),
            Generated = sites.Count(site => !site.IsMove),
            MaxLive = netlist.LiveTemporaries().DefaultIfEmpty().Max(),
        };
    }

    [GeneratedRegex(
        @"^\s*r?(?<target>[0-9]+)\s*=\s*(r?(?<operand>[0-9]+)\s*\?\s*r?(?<operand>[0-9]+)\s*:\s*r?(?<operand>[0-9]+)"
            + @"|(?<any>any)\s*\(\s*r?(?<operand>[0-9]+)(\s*,\s*r?(?<operand>[0-9]+))*\s*\))\s*(;\s*)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Line();
}
