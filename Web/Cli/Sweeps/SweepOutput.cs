using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Web.Cli;

/// <summary>Where a sweep's rows go: into a file as they finish, and at the end in order; or, with no file, to standard output at the end.</summary>
internal sealed class SweepOutput : IDisposable
{
    private readonly string? path;
    private readonly SweepJournal? journal;
    private StreamWriter? csv;

    /// <exception cref="IOException">The file cannot be written.</exception>
    public SweepOutput(string? path, SweepOrder order, Experiment experiment, RememberedFiles files)
    {
        Table = new SweepTable(experiment);
        this.path = path;
        if (path is null)
        {
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        journal = new SweepJournal(path, order, files);
        foreach (var row in journal.Finished)
        {
            Table.Add(row);
        }

        Notice = journal.WasOfAnother ? $"The unfinished sweep in {path} had other options or files, so this one starts afresh."
            : Table.Rows.Count > 0 ? $"Resuming: {Table.Rows.Count} of {experiment.Count} points are done."
            : null;
        Rewrite();
    }

    public SweepTable Table { get; }

    /// <summary>What became of an earlier try.</summary>
    public string? Notice { get; }

    public void Add(SweepRow row)
    {
        journal?.Add(row);
        if (Table.Add(row) && csv is not null)
        {
            Rewrite();
        }
        else
        {
            csv?.Write(Table.Line(row));
            csv?.Flush();
        }
    }

    public void Finish()
    {
        Rewrite();
        journal?.Delete();
    }

    public void Dispose()
    {
        csv?.Dispose();
        journal?.Dispose();
    }

    private void Rewrite()
    {
        csv?.Dispose();
        csv = new StreamWriter(
            path is null ? Console.OpenStandardOutput() : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read), new UTF8Encoding(false));
        Table.Write(csv);
        csv.Flush();
    }
}
