using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>Writes the script that shows layout files as they are, for someone who drops them on the page just to look.</summary>
internal static class Viewing
{
    private const int MostCells = 2000;

    /// <summary>
    /// One line for one file with one top cell. Several are set out in rows, and a finer grid is chosen if a file needs it.
    /// What is wrong with a file is left for the script's run to report.
    /// </summary>
    /// <param name="guessTechnology">GDSII and CIF name no process. This starts the one whose layers they use, for its colours and nets.</param>
    public static string ScriptFor(DesignFiles files, IReadOnlyList<string> names, Budget budget, bool guessTechnology)
    {
        (string Name, long LambdaNm, long Grid)? start = null;
        for (var attempt = 0; ; attempt++)
        {
            var library = new Library(files, budget);
            var opening = start is var (name, lambdaNm, grid) ? FormattableString.Invariant($"cfstart(\"{name}\", {lambdaNm}, {grid}); ") : "";
            try
            {
                if (start is { } chosen)
                {
                    library.Start(chosen.Name, chosen.LambdaNm, chosen.Grid);
                }

                var calls = TopCalls(library, names);
                if (attempt > 0 || !guessTechnology || Recognised(library.Technology) is not { } known)
                {
                    return opening + Showing(calls);
                }

                start = (known.Name, known.LambdaNm, known.Grid);
            }
            catch (DesignException) when (library.FinerGrid is > 1 and < 10_000 && attempt < 4)
            {
                start = (library.Technology.Name, library.Technology.LambdaNm, library.Technology.Grid * library.FinerGrid);
            }
            catch (DesignException)
            {
                return opening + Showing([.. names.Select(each => $"gs({ScriptParameter.Literal(each)})")]);
            }
        }
    }

    /// <summary>A process of which at least three conductors are among the layers read. The GDSII numbers of nmos are too common to count.</summary>
    private static Technology? Recognised(Technology read) => Technology.Names.Where(_ => read.Name == "generic").Select(name => new Technology(name))
        .FirstOrDefault(known => known.Layers.Count(layer => layer.Conductors != 0
            && read.Layers.Any(used => used.Name == layer.CifName || (used.Gds is not null && used.Gds == layer.Gds && known.Name != "nmos"))) >= 3);

    /// <summary>A <c>gs</c> for each cell that no other among the files uses.</summary>
    private static List<string> TopCalls(Library library, IReadOnlyList<string> names)
    {
        var tops = names.SelectMany(name => library.Read(name).Tops.Select(top => (File: name, Cell: top))).ToList();
        var used = new Hierarchy(new Symbol([.. tops.Select(top => new Placement(top.Cell))]));
        return tops.Count == 0 ? throw new DesignException("There is no cell to show.") :
        [
            .. tops.Where(top => used.Instances(top.Cell) == 1).Take(MostCells).Select(top => library.Read(top.File).Tops.Count == 1
                ? $"gs({ScriptParameter.Literal(top.File)})"
                : $"gs({ScriptParameter.Literal(top.File)}, {ScriptParameter.Literal(library.NameInFile(top.Cell))})"),
        ];
    }

    private static string Showing(List<string> calls) => calls.Count == 1 ? $"show({calls[0]});\n" : $$"""
        cells = [
          {{string.Join(",\n  ", calls)}}
        ];
        param columns = {{Values.Exact((int)Math.Ceiling(Math.Sqrt(calls.Count)))}} in 1..{{Values.Exact(calls.Count)}};
        gap = height(cells[0]) / 8 + 1;
        sheet = NULL;
        for (i = 0; i < len(cells); i += columns) {
          row = NULL;
          for (k = i; k < min(i + columns, len(cells)); k++) row = bbdx(row, cells[k], gap);
          sheet = lldy(row, sheet, gap);
        }
        show(sheet);

        """;
}
