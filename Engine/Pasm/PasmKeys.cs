using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm;

internal static class PasmKeys
{
    public static Key<int> Pes { get; } = Key.Int("pes", "PEs", 16, 1, 1024, "Processing elements: a power of 2, and a square if the program has an `image`.")
        .Stops(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024);

    public static Key<int> Case { get; } =
        Key.Int("case", "Overlap case", 5, 1, 6, "How control unit and PEs overlap. All six are always timed; this one is shown.");

    public static Key<int> QueueLength { get; } = Key.Int("queueLength", "Queue length", 32, 1, 1 << 30, "Entries in each queue, in cases 3 to 6.")
        .Stops(1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64);

    public static Key<bool> QueueOverlap { get; } =
        Key.Flag("queueOverlap", "In and out at once", true, "Whether a queue can take and give an entry in one clock.");

    public static Key<int> QueueSpace { get; } = Key.Int("queueSpace", "Queue address space", 65536, 16, int.MaxValue,
        "The PEs are sent a jump before their program counters run out of these addresses.").Unit("words");

    public static Key<double> ClockMhz { get; } = Key.Number("clockMhz", "Clock", 8, 0.001, 1e6, "A cycle is two clocks.").Unit("MHz");

    public static Key<YamlValue?> Program { get; } =
        Key.Structure("program", "Program", "The assembly text. Without it or `programFile`, the built-in smoothing program runs.");

    public static Key<string> ProgramFile { get; } = Key.File("programFile", "Program file", "The assembly text, from a file.");

    public static Key<int> MaxInstructions { get; } = Key.Int("maxInstructions", "Most instructions", 2_000_000, 1, 10_000_000,
        "A longer run is an error. In MIMD mode the slowest PE's instructions count.");

    public static Key<YamlValue?> Load { get; } = Key.Structure("load", "Load",
        "For a data label, a list with an entry for each PE: a value or a list of values, stored from the label on.");

    public static Key<YamlValue?> Show { get; } = Key.Structure("show", "Show", "Data labels whose blocks go into the table `pes`.");

    public static Key<int> ImageSize { get; } = Key.Int("imageSize", "Test image's side", 16, 1, Picture.LargestSide,
        "Without `image` or `imageFile`, pixel (r, c) is (7r + 13c + rc) mod 256.").Stops(16, 32, 48, 64, 128, 256);

    public static Key<YamlValue?> Image { get; } = Key.Structure("image", "Image", "A square list of rows of pixels.");

    public static Key<string> ImageFile { get; } = Key.File("imageFile", "Image file", "A square PGM image, plain or raw.");

    public static KeySet All { get; } = new KeySet()
        .Group("Machine", Pes, Case, QueueLength, QueueOverlap, QueueSpace, ClockMhz)
        .Group("Program", Program, ProgramFile, MaxInstructions)
        .Group("Data", Load, Show, ImageSize, Image, ImageFile);
}
