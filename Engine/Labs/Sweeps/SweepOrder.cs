using System.Reflection;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>A sweep as it was asked for, in text. With the design's files, the same order gives the same experiment anywhere.</summary>
/// <param name="Set">Each KEY=VALUE.</param>
/// <param name="Vary">Each KEY=VALUES, as <see cref="SweepAxis.Parse"/> reads them.</param>
public sealed record SweepOrder(string Main, string[] Set, string[] Vary, int? Seeds)
{
    /// <summary>The release and the commit of this engine. Another may give other results.</summary>
    public static string EngineVersion => typeof(SweepOrder).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <exception cref="DesignException">The design is no lab's, or an axis is wrong.</exception>
    public Experiment Open(Catalog catalog, DesignFiles files) => Experiment.Of(
        catalog, files, Array.ConvertAll(Set, Override.Parse), [.. Vary.Select(Override.Parse).Select(each => SweepAxis.Parse(each.Key, each.Value))], Seeds);
}
