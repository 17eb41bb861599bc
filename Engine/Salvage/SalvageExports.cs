using System.Globalization;
using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;

namespace Latticework.Engine.Salvage;

internal static class SalvageExports
{
    private static readonly ExportInfo Dies = new("csv", "Every die and its group", ".csv", "text/csv");
    private static readonly ExportInfo PickMap = new("sinf", "Pick map (SINF)", ".sinf", "text/plain");
    private static readonly ExportInfo Program = new("lp", "Integer program (LP)", ".lp", "text/plain");

    public static IReadOnlyList<ExportInfo> All { get; } = [Dies, PickMap, Program];

    public static void Write(string format, IReadOnlyList<Solution> solutions, Stream output)
    {
        using var writer = new StreamWriter(output, leaveOpen: true) { NewLine = format == Dies.Id ? "\r\n" : "\n" };
        Action<IReadOnlyList<Solution>, TextWriter> write = format == Dies.Id ? WriteDies : format == PickMap.Id ? WritePickMaps : WriteProgram;
        write(solutions, writer);
    }

    private static void Line(this TextWriter writer, FormattableString text) => writer.WriteLine(text.ToString(CultureInfo.InvariantCulture));

    /// <summary>The bin is the file's code where a list would read that the same way, and otherwise 1 or 0; 'tested' is always the code.</summary>
    private static void WriteDies(IReadOnlyList<Solution> solutions, TextWriter writer)
    {
        writer.WriteLine("wafer,x,y,bin,group,tested,cover");
        foreach (var solution in solutions)
        {
            var (wafer, plan) = (solution.Wafer, new Packing(solution.Board, solution.Groups));
            string id = CsvWriter.Cell(wafer.Id);
            foreach (int site in Enumerable.Range(0, wafer.Sites.Length).Where(site => wafer.Sites[site] != Site.Empty))
            {
                var (x, y) = wafer.Locate(site);
                string tested = CsvWriter.Cell(wafer.CodeAt(site));
                string bin =
                    tested != "" && Codes.Usual(Codes.Key(tested)) == wafer.Sites[site] ? tested : wafer.Sites[site] == Site.Good ? "1" : "0";
                int? group = plan[site] == Packing.None ? null : Array.BinarySearch(solution.Groups, plan[site]) + 1;
                writer.Line($"{id},{x},{y},{bin},{group},{tested},{(solution.IsInCover(site) ? "1" : "")}");
            }
        }
    }

    private static void WritePickMaps(IReadOnlyList<Solution> solutions, TextWriter writer)
    {
        foreach (var solution in solutions)
        {
            var (wafer, plan) = (solution.Wafer, new Packing(solution.Board, solution.Groups));
            writer.Line($"WAFER:{wafer.Id.ReplaceLineEndings(" ")}");

            // Rows run by rising y. Where that is the wafer's mirror image, no notch would be true of them.
            if (wafer.Bearing is { Notch: { } notch, MirrorsX: false, MirrorsY: false })
            {
                writer.Line($"FNLOC:{notch}");
            }

            writer.Line($"ROWCT:{wafer.Height}\nCOLCT:{wafer.Width}\nBCEQU:01 02");
            string Code(int site) => plan[site] != Packing.None ? "01" : wafer.Sites[site] switch { Site.Good => "02", Site.Bad => "03", _ => "__" };
            for (int y = 0; y < wafer.Height; y++)
            {
                writer.Line($"RowData:{string.Join(' ', Enumerable.Range(y * wafer.Width, wafer.Width).Select(Code))}");
            }
        }
    }

    /// <summary>In CPLEX's LP format: a Boolean a candidate, and at most one on each die.</summary>
    private static void WriteProgram(IReadOnlyList<Solution> solutions, TextWriter writer)
    {
        const int TermsPerLine = 6;
        string Place(int position, int site) =>
            solutions[position].Wafer.Locate(site) is var (x, y) ? $"{position + 1}_{Values.Exact(x)}_{Values.Exact(y)}".Replace('-', 'm') : "";
        string Name(int position, int candidate) => (candidate % 2 == 0 ? "g" : "t") + Place(position, candidate >> 1);
        void WriteAll(IEnumerable<string> names, string sign)
        {
            foreach (string[] line in names.Chunk(TermsPerLine))
            {
                writer.WriteLine(string.Concat(line.Select(name => sign + name)));
            }
        }

        var all = solutions
            .SelectMany((solution, position) => Enumerable.Range(0, 2 * solution.Board.Fits.Length)
                .Where(candidate => Board.Has(solution.Board.Fits, candidate))
                .Select(candidate => Name(position, candidate)));
        writer.WriteLine("\\ gW_X_Y is the group whose top-left die is (X, Y) on the Wth wafer, and tW_X_Y the turned one. m is a minus sign.");
        writer.WriteLine("Maximize\n groups: 0 none");
        WriteAll(all, " + ");
        writer.WriteLine("Subject To\n nothing: none = 0");
        var users = new List<int>();
        foreach (var (position, board) in solutions.Select(solution => solution.Board).Index())
        {
            for (int site = 0; site < board.Fits.Length; site++)
            {
                board.Overlapping(new Block(site % board.Width, site / board.Width, 1, 1), board.Fits, users);
                if (users.Count > 1)
                {
                    writer.Write($" die{Place(position, site)}:");
                    WriteAll(users.Select(candidate => Name(position, candidate)), " + ");
                    writer.WriteLine("  <= 1");
                }
            }
        }

        writer.WriteLine("Binary");
        WriteAll(all, " ");
        writer.WriteLine("End");
    }
}
