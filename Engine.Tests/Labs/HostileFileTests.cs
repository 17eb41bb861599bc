using System.Globalization;
using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Tests.Labs;

/// <summary>Every lab's readers, on its examples' files as people save them and as accidents leave them.</summary>
public class HostileFileTests
{
    private static readonly string[] Splinters =
    [
        "0", "-1", "1e308", "99999999999999999999", "2147483647", "65537", "0.5", "NaN", "\"", "'", "[", "]", "{", "}", "(", ")", ";", ",", ":", "\n", "\t",
        "\0", "é", "\U0001F600", "/*", "#", "*a", "null", "[]", "{}", new string('(', 20_000), new string('-', 20_000), new string('{', 20_000),
    ];

    public static TheoryData<string> Labs => EveryLabTests.Labs;

    [Theory]
    [MemberData(nameof(Labs))]
    public void ADesignReadsTheSameInAnyEncodingLineEndAndCulture(string id)
    {
        (Encoding Encoding, string LineEnd, string Culture)[] ways = [(Encoding.Unicode, "\r\n", "de-DE"), (new UTF8Encoding(true), "\r", "tr-TR")];
        var examples = Catalog.Default.Find(id)!.Examples.Where(example => Read(example.Design).Sweep is null);
        foreach (var example in examples.DistinctBy(each => string.Concat(each.Design.Files.Select(file => Path.GetExtension(file.Name)).Distinct().Order())))
        {
            string clean = ResultOf(example.Design);
            foreach (var (encoding, lineEnd, culture) in ways)
            {
                var saved = example.Design.Files.Select(file => TextDecoder.IsBinary(file.Content) ? file : file with
                {
                    Content = [.. encoding.Preamble, .. encoding.GetBytes(TextDecoder.Decode(file.Content).ReplaceLineEndings(lineEnd))],
                });
                CultureInfo.CurrentCulture = new CultureInfo(culture);
                Assert.Equal(clean, ResultOf(example.Design with { Files = [.. saved] }));
            }
        }
    }

    /// <summary>FUZZ_ROUNDS in the environment makes it look longer.</summary>
    [Theory]
    [MemberData(nameof(Labs))]
    public void ADamagedFileGivesOnlyDiagnostics(string id)
    {
        var examples = Catalog.Default.Find(id)!.Examples;
        int rounds = int.Parse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "150", CultureInfo.InvariantCulture);
        var faults = new Dictionary<string, string>();
        for (int round = 0; round < rounds; round++)
        {
            var random = new Rng(round);
            var example = examples[round % examples.Count];
            var file = example.Design.Files[random.Next(example.Design.Files.Count)];
            var (damaged, place) = Damage(file.Content, ref random);
            try
            {
                RunBriefly(example.Design.With(file with { Content = damaged }));
            }
            catch (Exception problem) when (!Runner.IsUsers(problem, out _))
            {
                string near = Encoding.UTF8.GetString(damaged.AsSpan(Math.Max(0, place - 30)..Math.Min(damaged.Length, place + 30)));
                faults.TryAdd(problem.StackTrace!, $"Round {round}, {example.Path}/{file.Name}, near «{near}»: {problem}");
            }
            catch (DesignException problem)
            {
                Assert.All(problem.Diagnostics, diagnostic => Assert.InRange(diagnostic.Message.Length, 1, 2000));
            }
            catch (InsufficientExecutionStackException)
            {
                // The runner reports this as nesting that is too deep.
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
    }

    private static Reading Read(Design design, Budget? budget = null) => Reading.Of(Catalog.Default, DesignFiles.Of(design), [], budget ?? Budget.Unlimited);

    private static string ResultOf(Design design)
    {
        using var json = new MemoryStream();
        ResultJson.Write(new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result, json);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    private static void RunBriefly(Design design)
    {
        var budget = new Budget(TimeSpan.FromMilliseconds(20));
        var run = Read(design, budget).Plan.Start(new RunOptions(budget));
        run.RunToEnd(budget);
        run.Report(new RunResult());
    }

    /// <summary>Cuts the file short, or drops, repeats or replaces a stretch of it or a word.</summary>
    private static (byte[] Content, int Place) Damage(byte[] content, ref Rng random)
    {
        int from = random.Next(content.Length);
        int to = Math.Min(content.Length, from + 1 + random.Next(random.Next(2) == 0 ? 3 : 40));
        int kind = random.Next(8);
        if (kind >= 5)
        {
            for (to = from; to < content.Length && char.IsAsciiLetterOrDigit((char)content[to]); to++)
            {
                from -= from > 0 && char.IsAsciiLetterOrDigit((char)content[from - 1]) ? 1 : 0;
            }
        }

        byte[] middle = kind switch
        {
            0 or 1 => [],
            2 => [.. content[from..to], .. content[from..to]],
            3 => [(byte)random.Next(256)],
            _ => Encoding.UTF8.GetBytes(Splinters[random.Next(kind == 7 ? 7 : Splinters.Length)]),
        };
        return ([.. content[..from], .. middle, .. kind == 0 ? [] : content[to..]], from);
    }
}
