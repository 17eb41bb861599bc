namespace Latticework.Engine.MetaState;

/// <summary>A meta state's guards as listings show them: without unconditional arcs, and with an OR over all arcs of a state reduced.</summary>
internal sealed class Guards
{
    private const int MostTerms = 16;
    private const int LongestTerm = 64;

    private readonly Product always = new(null, null, "");
    private readonly Dictionary<(Product, Arc), Product> products = [];
    private readonly List<Product>[] ofMembers;

    public Guards(SpeculativeMeta meta)
    {
        ofMembers = new List<Product>[meta.Members.Count];
        foreach (var member in meta.InFlowOrder())
        {
            var sum = member.Entry is null ? [always] : Reduce(member.Ways.SelectMany(SumOf));
            bool unwieldy = sum.Count > MostTerms || sum.Exists(product => product.Text.Length > LongestTerm);
            ofMembers[member.Index] = unwieldy ? [new Product(null, null, $"[{member.State.Name}]")] : sum;
        }
    }

    /// <summary>The OR of members' guards; empty where it always holds. A long one stands as its member's name in brackets.</summary>
    public string Of(IEnumerable<int> members) => Text(Reduce(members.SelectMany(member => ofMembers[member])));

    public string Of(Way way) => Text(SumOf(way));

    private static string Text(IEnumerable<Product> sum) => string.Join(" or ", sum.Select(product => product.Text));

    private static List<Product> Reduce(IEnumerable<Product> terms)
    {
        var sum = terms.Distinct().ToList();
        while (sum.Where(product => product.Last is not null).GroupBy(product => (product.Prefix, product.Last!.Source))
            .FirstOrDefault(group => group.Count() == group.Key.Source.Arcs.Count) is { } whole)
        {
            sum = [.. sum.Select(product => whole.Contains(product) ? product.Prefix! : product).Distinct()];
        }

        var all = sum.ToHashSet();
        bool IsCovered(Product product) => product.Prefix is { } prefix && (all.Contains(prefix) || IsCovered(prefix));

        return sum.FindAll(product => !IsCovered(product));
    }

    private IEnumerable<Product> SumOf(Way way) =>
        ofMembers[way.From.Index].Select(prefix => way.Arc.Source.Arcs.Count == 1 ? prefix : Extended(prefix, way.Arc));

    private Product Extended(Product prefix, Arc arc) => products.GetValueOrDefault((prefix, arc))
        ?? (products[(prefix, arc)] = new Product(prefix, arc, prefix == always ? $"{arc.Number}" : $"{prefix.Text}.{arc.Number}"));

    /// <summary>An AND of arcs. Equal ones are one object.</summary>
    private sealed class Product(Product? prefix, Arc? last, string text)
    {
        public Product? Prefix => prefix;

        public Arc? Last => last;

        public string Text => text;
    }
}
