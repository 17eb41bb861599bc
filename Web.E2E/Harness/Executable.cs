using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Latticework.Web.E2E.Harness;

/// <summary>The built <c>latticework</c> program, started as a user would start it.</summary>
public static class Executable
{
    /// <summary>How long anything may take before a test gives up on it. Generous, since machines are shared.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>Web's output, in the configuration that these tests were built in.</summary>
    public static string Assembly =>
        Path.Combine(RepositoryRoot, "Web", Path.GetRelativePath(Path.Combine(AppContext.BaseDirectory, "..", "..", ".."), AppContext.BaseDirectory),
        "latticework.dll");

    /// <summary>Starts the program in a folder, with its output redirected.</summary>
    public static Process Start(string folder, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Assembly, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        })!;

    /// <summary>Runs a command to its end.</summary>
    public static async Task<Finished> RunAsync(string folder, params string[] arguments)
    {
        using var process = Start(folder, arguments);
        return await FinishAsync(process);
    }

    /// <summary>Waits for a process to end, and kills it if it does not.</summary>
    public static async Task<Finished> FinishAsync(Process process)
    {
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().WaitAsync(Patience);
            return new Finished(process.ExitCode, (await output).ReplaceLineEndings("\n"), (await error).ReplaceLineEndings("\n"));
        }
        finally
        {
            process.Kill();
        }
    }

    /// <summary>Sends a signal such as INT or TERM. Windows has none, so there the process is killed.</summary>
    public static async Task SignalAsync(Process process, string signal)
    {
        if (OperatingSystem.IsWindows())
        {
            process.Kill();
            return;
        }

        using var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {process.Id}")]);
        await kill.WaitForExitAsync();
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "App.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from their build folder inside the repository.");
        }

        return folder.FullName;
    }
}

/// <summary>A command's exit status, standard output and standard error.</summary>
public sealed record Finished(int Status, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);
}
