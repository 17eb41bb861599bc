using Latticework.Engine.Designs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Execution;

namespace Latticework.Engine.Pasm;

/// <summary>What differs between the PEs' memories at the start, and how an image is dealt out to them and gathered again.</summary>
internal sealed class PeData
{
    private readonly List<(DataBlock Block, uint[][] ByPe)> loads = [];
    private readonly DataBlock? imageBlock;
    private readonly DataBlock? resultBlock;
    private readonly int side;
    private readonly int sub;

    public PeData(Settings settings, Program program, int pes, Picture image)
    {
        (Image, side) = (image, Assembler.Side(pes));
        sub = image.Side / side;
        if (program.Blocks.TryGetValue("image", out imageBlock))
        {
            Check(settings, pes);
            resultBlock = program.Blocks.GetValueOrDefault("result");
            foreach (var block in new[] { imageBlock, resultBlock }.OfType<DataBlock>().Where(block => block.Count * block.Size < 2 * sub * sub))
            {
                throw new DesignException($"This block must hold a PE's part of the image, which is SUB*SUB = {sub * sub} words.", block.Span);
            }
        }

        foreach (var (label, entries) in settings.Get(PasmKeys.Load)?.AsMap(PasmKeys.Load.Name).Entries ?? [])
        {
            var (block, key) = (Block(program, label, PasmKeys.Load.Name), $"load.{label.Text}");
            loads.Add(entries.AsList(key) is var list && list.Count == pes
                ? (block, [.. list.Select(entry => Words(entry, block, key))])
                : throw entries.Error($"'{key}' has {list.Count} entries, and needs one for each of the {pes} PEs."));
        }
    }

    public Picture Image { get; }

    /// <summary>Whether the program has the label <c>image</c>.</summary>
    public bool UsesImage => imageBlock is not null;

    public bool HasResult => resultBlock is not null;

    public static DataBlock Block(Program program, YamlValue label, string key) => program.Blocks.GetValueOrDefault(label.AsText(key)) ?? throw label.Error(
        $"'{key}' names {Spelling.Quote(label.AsText(key))}, which is no data label of the program.{Spelling.DidYouMean(label.AsText(key), program.Blocks.Keys)}");

    public PagedMemory Fill(PagedMemory memory, int pe)
    {
        for (int pixel = 0; imageBlock is not null && pixel < sub * sub; pixel++)
        {
            memory.Write(imageBlock.Address + (2 * pixel), 2, Image.Pixels[Place(pe, pixel)]);
        }

        foreach (var (block, byPe) in loads)
        {
            for (int index = 0; index < byPe[pe].Length; index++)
            {
                memory.Write(block.Address + (index * block.Size), block.Size, byPe[pe][index]);
            }
        }

        return memory;
    }

    /// <summary>The image under the label <c>result</c>, if the program has that and <c>image</c>.</summary>
    public Picture? Gather(Processor[] pes)
    {
        if (resultBlock is null)
        {
            return null;
        }

        var pixels = new ushort[Image.Pixels.Length];
        for (int pe = 0; pe < pes.Length; pe++)
        {
            for (int pixel = 0; pixel < sub * sub; pixel++)
            {
                pixels[Place(pe, pixel)] = (ushort)pes[pe].Memory.Read(resultBlock.Address + (2 * pixel), 2);
            }
        }

        return Image with { Pixels = pixels };
    }

    private static uint[] Words(YamlValue entry, DataBlock block, string key)
    {
        var (values, limit) = ((entry as YamlList)?.Items ?? [entry], 1L << (8 * block.Size));
        return block.Address + ((long)values.Count * block.Size) > Program.MemoryBytes
            ? throw entry.Error($"An entry of '{key}' runs past the end of memory.")
            : [.. values.Select(value => (uint)value.AsInteger(key, -limit / 2, limit - 1))];
    }

    private int Place(int pe, int pixel) => (((pe / side * sub) + (pixel / sub)) * Image.Side) + (pe % side * sub) + (pixel % sub);

    private void Check(Settings settings, int pes)
    {
        if (side * side != pes)
        {
            throw settings.Error(PasmKeys.Pes, $"The program has an 'image', so 'pes' must be a square: 1, 4, 16, 64, 256 or 1024, not {pes}.");
        }

        if (sub * side != Image.Side)
        {
            throw new DesignException(
                $"The image's side, {Image.Side}, must be a multiple of {side}, the root of 'pes'. Change 'pes', or 'imageSize' or the image.",
                settings.Span(PasmKeys.ImageFile, PasmKeys.Image, PasmKeys.ImageSize, PasmKeys.Pes));
        }
    }
}
