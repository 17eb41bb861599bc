using System.Runtime.InteropServices;
using Latticework.Bench;

// dotnet run --project bench -c Release -- [NAME]... [--OPTION VALUE]...
var all = typeof(Benchmark).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .Select(type => (Benchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var names = args.TakeWhile(word => !word.StartsWith("--", StringComparison.Ordinal)).ToList();
var pairs = args.Skip(names.Count).Chunk(2).ToList();
if (names.Except(all.Select(benchmark => benchmark.Name)).Any() || pairs.Exists(pair => pair is not [['-', '-', ..], _]))
{
    Console.Error.WriteLine("Usage: bench [NAME]... [--OPTION VALUE]...   With no name, all of these run:");
    all.ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name,-12}{benchmark.Help}"));
    return 2;
}

Console.WriteLine($"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}");
var options = pairs.ToDictionary(pair => pair[0][2..], pair => pair[1]);
foreach (var benchmark in all.Where(each => names.Count == 0 || names.Contains(each.Name)))
{
    Console.WriteLine($"\n{benchmark.Name}");
    await benchmark.RunAsync(options);
}

return 0;
