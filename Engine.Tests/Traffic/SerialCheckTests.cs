using Latticework.Engine.Labs;
using Latticework.Engine.Traffic;
using Latticework.Engine.Traffic.Networks;
using static Latticework.Engine.Tests.Traffic.TrafficDesigns;

namespace Latticework.Engine.Tests.Traffic;

/// <summary>The check must catch a faulty switch, so these tests play one.</summary>
public sealed class SerialCheckTests
{
    private const string FourAdds = "0 0 faa 0 1\n0 1 faa 0 2\n0 2 faa 0 4\n0 3 faa 0 8";
    private readonly SerialCheck check = new(new Dictionary<long, long> { [7] = 100 });

    public SerialCheckTests()
    {
        check.Begin(1, source: 4, address: 7, Operation.FetchAdd, 5);
        check.Begin(2, source: 6, address: 7, Operation.Store, 9);
        check.Merge(1, 2);
        check.Perform(1);
        check.Deliver(1, 100);
    }

    [Theory]
    [InlineData(105, 9, null)]
    [InlineData(100, 9, "The request of source 6 for address 7 got 100, but the serial order gives 105.")]
    [InlineData(105, 14, "Address 7 ends as 14, but the serial order leaves 9.")]
    public void RepliesAndMemoryMustMatchTheSerialOrder(long reply, long cell, string? failure)
    {
        check.Deliver(2, reply);
        check.Finish(new Dictionary<long, long> { [7] = cell });
        Assert.Equal(failure, check.Failure);
    }

    [Fact]
    public void ARequestMustEndExactlyOnce()
    {
        check.Deliver(1, 100);
        check.Finish(new Dictionary<long, long> { [7] = 9 });
        Assert.Equal((1, 1), (check.Lost, check.Duplicated));
        Assert.Contains("ended twice", check.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void ACorruptedWaitBufferEntryFailsTheRun()
    {
        var run = (NetworkRun)Read("ports: 4, combining: pairwise, arbitration: oldest", FourAdds).Plan.Start(new RunOptions(Budget.Unlimited));
        run.Network.Pool.Bodies[3].Value++;
        run.RunToEnd(Budget.Unlimited);
        var result = new RunResult();
        run.Report(result);
        Assert.Equal(false, result.Metrics["serializable"]);
        Assert.Contains("source 2", Assert.Single(result.Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void FourFetchAndAddsGetTheRepliesOfFreudenthalsFigure()
    {
        var result = Run("ports: 4, topology: indirect-cube, combining: pairwise, arbitration: oldest", FourAdds);
        Assert.Equal([0, 1, 3, 7], result.Numbers("requests", "reply"));
        Assert.Equal((1, 15), (result.Metric("memoryAccesses"), result.Metric("hotValue")));
    }
}
