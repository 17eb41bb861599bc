using Latticework.Client;
using Latticework.Client.Sessions;
using Latticework.Client.Shell;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;
using Microsoft.JSInterop;
using MudBlazor;
using MudBlazor.Services;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.RootComponents.Add<App>("#app");
builder.RootComponents.Add<HeadOutlet>("head::after");
builder.Logging.SetMinimumLevel(LogLevel.Warning);

var server = new Uri(builder.HostEnvironment.BaseAddress);
builder.Services.AddScoped(_ => new HttpClient { BaseAddress = server });
builder.Services.AddSingleton(services => new Script((IJSInProcessRuntime)services.GetRequiredService<IJSRuntime>()));
builder.Services.AddSingleton<IServerLink>(_ => new HubLink(server));
builder.Services.AddSingleton<Benches>();
builder.Services.AddSingleton(services => services.GetRequiredService<Script>().Labs());
builder.Services.AddMudServices(mud =>
{
    mud.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomCenter;
    mud.SnackbarConfiguration.ShowTransitionDuration = mud.SnackbarConfiguration.HideTransitionDuration = 150;
    mud.SnackbarConfiguration.MaximumOpacity = 100;
});

await builder.Build().RunAsync();
