using System.Text;
using Latticework.Web.E2E.Harness;
using Microsoft.AspNetCore.SignalR;

namespace Latticework.Web.E2E.Sessions;

[Collection(SharedServer.Name)]
public sealed class HubTests(Server server)
{
    private const string Small = "lab: traffic\nports: 4 # few\nwarmup: 0\ncycles: 100\n";

    [Fact]
    public async Task TwoTabsOnOneDesignBothKeepTheirWorkAndTheSecondIsTold()
    {
        var id = await SaveAsync(Small);
        await using var first = await HubClient.OpenAsync(server, id: id);
        await using var second = await HubClient.OpenAsync(server, id: id);
        await first.SetAsync(1, "ports", "8");
        await first.StoredAsync(1);
        await second.SetAsync(1, "ports", "2");
        var copy = await second.StoredAsync(1);

        Assert.Equal(Small.Replace('4', '8'), await server.MainTextAsync(id));
        Assert.Equal(Small.Replace('4', '2'), await server.MainTextAsync(copy.Id!));
        Assert.Equal(id, Assert.Single(second.Events).Design);
    }

    [Fact]
    public async Task StepsThatComeDuringARestartAreTakenInTheNewRun()
    {
        long tick = -1;
        var request = new OpenRequest(HubClient.NewName(), DesignId: await SaveAsync("{lab: traffic, ports: 16384, warmup: 0, cycles: 50}"), Tick: 5);
        await using var client = await HubClient.OpenAsync(server, request, onFrame: (viewer, frame) =>
        {
            tick = HubClient.Header(frame).GetProperty("tick").GetInt64();
            viewer.Paint();
        });
        await client.SendAsync(new SetPanes([new PaneRequest(1, (await client.UntilAsync(update => update.Stage, _ => true)).View, 200, 200)]));
        await Task.WhenAll(new[] { Motion.Restart, Motion.Step, Motion.Step }.Select(motion => client.SendAsync(new Drive(motion))));
        await client.UntilAsync(update => update.Transport, _ => tick == 2);
    }

    [Fact]
    public async Task AnExampleHasOneDraftWhichResetTakesAway()
    {
        const string Example = "traffic/fetch-and-add";
        await using var first = await HubClient.OpenAsync(server, Example);
        await using var second = await HubClient.OpenAsync(server, Example);
        await first.SetAsync(1, "queueDepth", "7");
        var draft = await first.StoredAsync(1);
        await second.SetAsync(1, "queueDepth", "9");
        Assert.False((await second.StoredAsync(1)).IsExample);

        await using var third = await HubClient.OpenAsync(server, Example);
        Assert.Equal(draft.Id, (await third.StoredAsync(0)).Id);
        await third.SendAsync(new Reset { Number = 1 });
        Assert.Null((await third.StoredAsync(1)).Id);
        await third.UntilAsync(update => update.Values, values => !values.ContainsKey("queueDepth"));
    }

    [Fact]
    public async Task ADroppedConnectionResumesItsSessionAndAnEditSentTwiceCountsOnce()
    {
        var id = await SaveAsync(Small);
        var dropped = await HubClient.OpenAsync(server, id: id);
        await dropped.SetAsync(1, "load", "0.1");
        await dropped.SetAsync(2, "ports", "8");
        await dropped.SendAsync(new Undo { Number = 3 });
        await dropped.DisposeAsync();

        await using var resumed = await HubClient.OpenAsync(server, dropped.Request);
        await resumed.SendAsync(new Undo { Number = 3 });
        Assert.True((await resumed.StoredAsync(3)).CanRedo);
        Assert.Equal(Small + "load: 0.1\n", await server.MainTextAsync(id));
    }

    [Fact]
    public async Task ASaveWhoseAcknowledgementWasLostIsNoConflict()
    {
        var id = await SaveAsync(Small);
        await using var before = await HubClient.OpenAsync(server, id: id);
        await before.SetAsync(1, "ports", "8");
        await before.StoredAsync(1);

        await using var after = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), null, id, Revision: 1));
        await after.SetAsync(1, "ports", "8");
        Assert.Equal(id, (await after.StoredAsync(1)).Id);
        Assert.Empty(after.Events);
    }

    [Fact]
    public async Task AViewerThatPaintsNothingGetsTwoFramesAndDoesNotHoldTheRunBack()
    {
        await using var client = await HubClient.OpenAsync(server, id: await SaveAsync(Small));
        await client.SendAsync(new SetPanes([new PaneRequest(1, "network", 700, 500)]));
        await client.UntilAsync(update => update.Transport, transport => transport.Playing);
        await client.SendAsync(new SetSpeed(100));
        await client.UntilAsync(update => update.Transport, transport => transport.AtEnd);
        Assert.Equal(2, client.Frames.Count);
        await client.CallAsync(Wire.Painted);
        await client.UntilAsync(update => update.Transport, _ => client.Frames.Count == 3);
    }

    [Fact]
    public async Task ALongSweepShowsItsProgressAndCanBeCancelled()
    {
        await using var client = await HubClient.OpenAsync(server, id: await SaveAsync("{lab: traffic, cycles: 50000000, sweep: {load: [0.1, 0.2]}}"));
        await client.UntilAsync(update => update.Transport, transport => transport is { Work: "Sweeping", Progress: not null });
        await client.SendAsync(new Drive(Motion.Cancel));
        await client.UntilAsync(update => update.Transport, transport => transport.Work is null);
        await client.UntilAsync(update => update.Diagnostics, diagnostics => diagnostics is [{ Severity: Severity.Info }]);
    }

    [Fact]
    public async Task ALongTextIsSavedWholeEvenThoughItIsWrong()
    {
        var id = await SaveAsync(Small);
        await using var client = await HubClient.OpenAsync(server, id: id);
        var text = new StringBuilder("lab: [\n").Insert(0, "# é\"\n", 200_000).ToString();
        await client.SendAsync(new SetText("design.yaml", text) { Number = 1 });
        await client.StoredAsync(1);
        await client.UntilAsync(update => update.Diagnostics, diagnostics => diagnostics is [{ Span.Line: > 200_000 }]);
        Assert.Equal(text, await server.MainTextAsync(id));
    }

    [Fact]
    public async Task WhatMakesNoSenseIsRefusedAndTheSessionGoesOn()
    {
        await using var lost = await HubClient.OpenAsync(server, id: "none");
        Assert.Contains("no such design", lost.Refusal);

        await using var client = await HubClient.OpenAsync(server, id: await SaveAsync(Small));
        await Assert.ThrowsAsync<HubException>(() => client.CallAsync(Wire.Send, "{\"do\": \"nothing\"}"));
        await Assert.ThrowsAsync<HubException>(() => client.CallAsync(Wire.Send, "{\"do\": \"setText\"}"));
        await client.SendAsync(new SetText("../outside", "x") { Number = 1 });
        await client.SendAsync(new RemoveFile("design.yaml") { Number = 2 });
        Assert.Equal("design.yaml", Assert.Single((await client.StoredAsync(2)).Files).Name);
        Assert.Contains("cannot be a file's name", Assert.Single(client.Events).Notice);
    }

    private async Task<string> SaveAsync(string text) => (await server.SaveAsync(Design.FromText(text))).Id;
}
