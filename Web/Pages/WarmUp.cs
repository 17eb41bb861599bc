using Latticework.Engine.Labs;
using Latticework.Web.Sessions;
using Latticework.Web.Storage;

namespace Latticework.Web.Pages;

/// <summary>Makes the first pages once while the user is still on the way to the browser, so that their code is compiled by then.</summary>
internal sealed class WarmUp(IServiceProvider services, Catalog catalog, Pictures pictures, Opener opener) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await PageEndpoints.RenderAsync(services, gallery: true, first: null);
        foreach (var lab in catalog.Labs.TakeWhile(_ => !stoppingToken.IsCancellationRequested))
        {
            // Whatever fails here fails again for the request that needs it, and is reported there.
            await Task.WhenAll(pictures.ThumbnailAsync(lab.Id, dark: false), opener.FindAsync(new OpenRequest("", lab.Id), Owner.Personal))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
