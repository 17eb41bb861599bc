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
        var data = DataFolder.Option();
        var shared = new Option<bool>("--shared")
        {
            Description = $"Serve a class: each browser has a library of its own, and limits apply. Listens on {ListenAddresses.SharedDefault} unless told.",
        };
        var publicUrl = new Option<string>("--public-url")
        {
            Description = "The address at which others reach this server, such as a reverse proxy's.",
            HelpName = "URL",
        };
        var serve = new Command("serve", "Start the web app and print its address. This is the default command.");
        root.Add(serve);
        foreach (var command in new[] { root, serve })
        {
            command.Add(urls);
            command.Add(data);
            command.Add(shared);
            command.Add(publicUrl);
            command.SetAction(call => Serve(call.GetValue(urls), call.GetValue(data), call.GetValue(shared), call.GetValue(publicUrl)));
        }
    }

    private static int Serve(string? urls, string? data, bool shared, string? publicUrl)
    {
        try
        {
            urls ??= Environment.GetEnvironmentVariable("ASPNETCORE_URLS") ?? (shared ? ListenAddresses.SharedDefault : ListenAddresses.Default);
            var mode = new ServerMode(ListenAddresses.Parse(urls), shared, publicUrl is null ? null : ServerMode.ParsePublic(publicUrl));
            var folder = DataFolder.Resolve(data);
            using var database = LibraryDatabase.Open(folder);
            using var app = WebServer.Build(mode, database);
            return Listen(app, mode, folder);
        }
        catch (Exception problem) when (problem is FormatException or StorageException)
        {
            return ExitStatus.Refuse(problem.Message);
        }
    }

    private static int Listen(WebApplication app, ServerMode mode, string folder)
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
            return ExitStatus.Refuse($"Cannot listen on {string.Join(", ", mode.Addresses.Urls)}: {reason}");
        }

        foreach (var url in app.Urls)
        {
            Console.WriteLine($"Latticework is listening on {url}");
        }

        if (mode.AddressForOthers(new Uri(app.Urls.First())) is (var address, true))
        {
            Console.WriteLine($"Others reach it at {address}");
        }

        Console.WriteLine($"Designs are kept in {folder}");
        if (!mode.Shared && !mode.Addresses.LoopbackOnly)
        {
            Console.WriteLine("Anyone who can reach this address can read and change them. With --shared, each browser has its own.");
        }

        Console.WriteLine("Press Ctrl+C to stop.");
        app.WaitForShutdown();
        return ExitStatus.Ran;
    }
}
