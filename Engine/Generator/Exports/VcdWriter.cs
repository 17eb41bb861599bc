using System.Numerics;

namespace Latticework.Engine.Generator;

/// <summary>Writes the vectors as a value change dump: the inputs, and each view's output. The reference's bits change at their times.</summary>
internal static class VcdWriter
{
    /// <summary>How long a vector lasts: a quarter more than the latest output takes, and at least 10.</summary>
    public static BigInteger Period(IEnumerable<BigInteger?> times) => BigInteger.Max(10, ((times.Max() ?? 0) * 5 / 4) + 1);

    public static void Write(string name, Verification verification, TextWriter text)
    {
        var (vectors, views, times) = (verification.Vectors!, verification.Views, verification.Times);
        var (inputs, width, period) = (vectors.Inputs, views[0].Ports.Output.Width, Period(times));
        text.WriteLine($"$timescale 1ns $end\n$scope module {name} $end");
        foreach (var (index, bus) in inputs.Index())
        {
            text.WriteLine($"$var wire {bus.Width} i{index} {bus.Name} [{bus.Width - 1}:0] $end");
        }

        foreach (var (index, view) in views.Index().Where(_ => width > 0))
        {
            text.WriteLine($"$scope module {view.Id} $end\n$var wire {width} o{index} OUTPUT [{width - 1}:0] $end\n$upscope $end");
        }

        text.WriteLine("$upscope $end\n$enddefinitions $end");
        var written = new Dictionary<string, string>();
        void Change(string code, string bits)
        {
            if (bits.Length > 0 && written.GetValueOrDefault(code) != bits)
            {
                text.WriteLine($"b{written[code] = bits} {code}");
            }
        }

        var delays = Enumerable.Range(0, width).ToLookup(bit => BigInteger.Max(0, times.ElementAtOrDefault(bit) ?? 0), bit => width - 1 - bit);
        var moments = delays.Select(delay => delay.Key).Append(0).Distinct().Order().ToList();
        var (testers, shown) = (views.Select(view => verification.TesterOf(view)).ToList(), new string('x', width).ToCharArray());
        for (var block = 0; block < vectors.Blocks; block++)
        {
            var patterns = vectors.Block(block);
            var outcomes = testers.ConvertAll(tester => tester.Test(patterns));
            for (var lane = 0; lane < patterns.Length; lane++)
            {
                var settled = outcomes[0].Text(lane);
                foreach (var moment in moments)
                {
                    text.WriteLine($"#{(((block * Outcomes.Lanes) + lane) * period) + moment}");
                    for (var input = 0; input < inputs.Count && moment.IsZero; input++)
                    {
                        Change($"i{input}", inputs[input].Text(patterns[lane][input]));
                    }

                    for (var view = 1; view < views.Count && moment.IsZero; view++)
                    {
                        Change($"o{view}", outcomes[view].Text(lane));
                    }

                    foreach (var place in delays[moment])
                    {
                        shown[place] = settled[place];
                    }

                    Change("o0", new string(shown));
                }
            }
        }

        text.WriteLine($"#{vectors.Count * period}");
    }
}
