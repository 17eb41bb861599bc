using System.CommandLine;
using System.Net.Sockets;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;
using Microsoft.AspNetCore.Connections;

namespace Latticework.Web.Cli;

/// <summary><c>latticework serve</c>, which is also what the bare command does.</summary>
internal static class ServeCommand
{
    public static void AddTo(RootCommand root)
    {
        var urls = new Option<string>("--urls")
        {
            Description = $"Where to listen; port 0 takes a free port. [default: {ListenAddresses.Default}]",
            HelpName = "URL",
        };
        var data = new Option<string>("--data")
        {
            Description = "The folder that holds the designs. [default: Latticework in your data folder]",
            HelpName = "DIR",
        };
        var serve = new Command("serve", "Start the web app and print its address. This is the default command.");
        root.Add(serve);
        foreach (var command in new[] { root, serve })
        {
            command.Add(urls);
            command.Add(data);
            command.SetAction(call => Serve(call.GetValue(urls), call.GetValue(data)));
        }
    }

    private static int Serve(string? urls, string? data)
    {
        if (data is "")
        {
            return ExitStatus.Refuse("--data needs the name of a folder.");
        }

        try
        {
            var addresses = ListenAddresses.Parse(urls ?? Environment.GetEnvironmentVariable("ASPNETCORE_URLS") ?? ListenAddresses.Default);
            var folder = Path.GetFullPath(data ?? DefaultFolder());
            using var database = LibraryDatabase.Open(folder);
            using var app = WebServer.Build(addresses, database);
            return Listen(app, addresses, folder);
        }
        catch (Exception problem) when (problem is FormatException or StorageException)
        {
            return ExitStatus.Refuse(problem.Message);
        }
    }

    private static int Listen(WebApplication app, ListenAddresses addresses, string folder)
    {
        try
        {
            app.Start();
        }
        catch (Exception problem) when (problem is IOException or SocketException || problem.Source == "Microsoft.AspNetCore.Server.Kestrel.Core")
        {
            var reason = problem.InnerException is AddressInUseException
                ? "the port is already in use, perhaps by another Latticework. Choose another with --urls; port 0 takes a free one."
                : problem.Message;
            return ExitStatus.Refuse($"Cannot listen on {string.Join(", ", addresses.Urls)}: {reason}");
        }

        foreach (var url in app.Urls)
        {
            Console.WriteLine($"Latticework is listening on {url}");
        }

        Console.WriteLine($"Designs are kept in {folder}");
        if (!addresses.LoopbackOnly)
        {
            Console.WriteLine("Anyone who can reach this address can read and change them.");
        }

        Console.WriteLine("Press Ctrl+C to stop.");
        app.WaitForShutdown();
        return ExitStatus.Ran;
    }

    /// <summary>Without <c>DoNotVerify</c> the answer is empty for a user whose data folder is yet to be made.</summary>
    private static string DefaultFolder() => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "Latticework");
}
