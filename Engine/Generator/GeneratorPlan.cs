using System.Globalization;
using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>A parsed design, and what was set for it.</summary>
internal sealed class GeneratorPlan : Plan
{
    private const string VectorsKey = "vectors";

    public GeneratorPlan(DesignSource source, IReadOnlyList<Override> overrides)
    {
        Source = source;
        var parameters = source.Parameters.ConvertAll(parameter => parameter.Name.Text);
        var inputs = source.Views.SelectMany(view => view.InputNames).ToList();
        foreach (var set in overrides)
        {
            if (parameters.Contains(set.Key) || inputs.Contains(set.Key))
            {
                (parameters.Contains(set.Key) ? Parameters : Held)[set.Key] = Require(set.Key, set.Value);
            }
            else if (set.Key == VectorsKey)
            {
                var count = Require(set.Key, set.Value);
                MostVectors = count > GeneratorLimits.Vectors ? throw GeneratorLimits.Exceeded(GeneratorLimits.Vectors, VectorsKey, null)
                    : count < 1 ? throw new DesignException($"'{VectorsKey}' must be at least 1, not {Integers.Shown(count)}.")
                    : (int)count;
            }
            else
            {
                Seed = set.Key == Key.Seed.Name ? set.Read().AsInteger(set.Key) : throw new DesignException(
                    $"The design has no parameter or input {Spelling.Quote(set.Key)}."
                    + Spelling.DidYouMean(set.Key, [.. parameters, .. inputs, VectorsKey, Key.Seed.Name]));
            }
        }
    }

    public DesignSource Source { get; }

    public Dictionary<string, BigInteger> Parameters { get; } = [];

    /// <summary>Inputs that are held at a value.</summary>
    public Dictionary<string, BigInteger> Held { get; } = [];

    public int MostVectors { get; } = 4096;

    public long Seed { get; } = 1;

    /// <summary>An integer of any width, decimal or with 0x or 0b before it, or in any other form that YAML has; null for other text.</summary>
    public static BigInteger? Integer(string text)
    {
        var plain = text.Trim().Trim('"', '\'');
        var (style, digits) = plain.ToLowerInvariant() switch
        {
            ['0', 'x', _, ..] => (NumberStyles.AllowHexSpecifier, "0" + plain[2..]),
            ['0', 'b', _, ..] => (NumberStyles.AllowBinarySpecifier, "0" + plain[2..]),
            _ => (NumberStyles.AllowLeadingSign, plain),
        };
        return digits.Length <= GeneratorLimits.IntegerBits + 1 && BigInteger.TryParse(digits, style, CultureInfo.InvariantCulture, out var value)
            ? value
            : new YamlScalar(plain).Integer();
    }

    public static BigInteger Require(string key, string text) => Integer(text) switch
    {
        null => throw new DesignException($"'{key}' must be an integer, not {Spelling.Quote(text)}."),
        { } value when value.GetBitLength() > GeneratorLimits.IntegerBits =>
            throw GeneratorLimits.Exceeded(GeneratorLimits.IntegerBits, $"bits in '{key}'", null),
        { } value => value,
    };

    public override Run Start(RunOptions options) => new GeneratorRun(this, options);
}
