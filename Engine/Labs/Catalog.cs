using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

/// <summary>The labs that there are.</summary>
public sealed class Catalog(IReadOnlyList<Lab> labs)
{
    /// <summary>The first lab has the gallery's first card.</summary>
    public static Catalog Default { get; } = new(
    [
        new Traffic.TrafficLab(),
        new Topology.TopologyLab(),
        new Mesh.MeshLab(),
        new Layout.LayoutLab(),
        new Generator.GeneratorLab(),
        new Machine.MachineLab(),
        new Barrier.BarrierLab(),
        new Salvage.SalvageLab(),
        new Placement.PlacementLab(),
        new Lattice.LatticeLab(),
        new Pasm.PasmLab(),
        new MetaState.MetaStateLab(),
        new Nano.NanoLab(),
    ]);

    public IReadOnlyList<Lab> Labs => labs;

    public Lab? Find(string id) => labs.FirstOrDefault(lab => lab.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    /// <param name="path">"lab/example", or "lab" for its first.</param>
    public Example? FindExample(string path) => path.Split('/') switch
    {
        [var lab] => Find(lab)?.Examples[0],
        [var lab, var id] => Find(lab)?.Examples.FirstOrDefault(example => example.Id.Equals(id, StringComparison.OrdinalIgnoreCase)),
        _ => null,
    };

    /// <summary>The lab that would read this as a main file, whatever else is wrong with it; or null.</summary>
    public Lab? LabOf(DesignFile file)
    {
        try
        {
            return Identify(file.Name, file.Content, []).Lab;
        }
        catch (DesignException)
        {
            return null;
        }
    }

    /// <summary>A design from loose files, round the one that is a main file or as a lab would start from them; null if no lab knows them.</summary>
    public Design? DesignFrom(IReadOnlyList<DesignFile> files)
    {
        Design? Round(DesignFile? main) => main is null ? null : new Design(Path.GetFileNameWithoutExtension(main.Name), main.Name, files);

        return Round(files.OrderBy(file => !IsYaml(file.Name)).FirstOrDefault(IsWritten))
            ?? labs.Select(lab => lab.StartFrom(files)).FirstOrDefault(design => design is not null)
            ?? Round(files.FirstOrDefault(file => LabOf(file) is not null));
    }

    /// <summary>Whether files dropped on a lab's design go beside it. If not, they are a design of their own.</summary>
    public bool BelongWith(Lab? lab, IReadOnlyList<DesignFile> dropped) =>
        !dropped.Any(IsWritten)
        && (dropped.Any(file => lab?.Takes(file) == true) || DesignFrom(dropped) is not { } own || LabOf(own.Find(own.Main)!) == lab);

    /// <returns>The lab and, unless it claimed the file, the YAML with the overrides applied.</returns>
    internal (Lab Lab, YamlMap? Root) Identify(string name, byte[] content, IReadOnlyList<Override> overrides)
    {
        if (!IsYaml(name) && labs.FirstOrDefault(lab => lab.Claims(name, content)) is { } claimant)
        {
            return (claimant, null);
        }

        if (TextDecoder.IsBinary(content) || YamlReader.Read(TextDecoder.Decode(content), name) is not YamlMap written)
        {
            throw new DesignException($"{Spelling.Quote(name)} is not a design. {Expected()}", SourceSpan.At(name, 1, 1));
        }

        var root = overrides.Aggregate(written, (map, each) => map.With(each.Key, each.Read()));
        var id = root["lab"] ?? throw new DesignException($"The key 'lab' is missing. {Expected()}", SourceSpan.At(name, 1, 1));
        return (id is YamlScalar word && Find(word.Text) is { Keys: not null } named ? named : Find(YamlIds()[id.AsChoice("lab", YamlIds())])!, root);
    }

    private static bool IsYaml(string name) => Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml";

    /// <summary>A main file that somebody wrote as one, unlike a peer's file that a lab also opens.</summary>
    private bool IsWritten(DesignFile file) =>
        (IsYaml(file.Name) || labs.Any(lab => lab.Language?.Extensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase) == true))
        && LabOf(file) is not null;

    /// <summary>This makes every lab's keys, which a run that names its lab rightly has no time for.</summary>
    private List<string> YamlIds() => [.. labs.Where(lab => lab.Keys is not null).Select(lab => lab.Id)];

    private string Expected()
    {
        var extensions = labs.Where(lab => lab.Keys is null).SelectMany(lab => lab.Language?.Extensions ?? []).ToList();
        return $"A design is YAML whose 'lab' is {Spelling.Either(YamlIds())}{(extensions.Count > 0 ? $", or a {Spelling.Either(extensions)} file" : "")}.";
    }
}
