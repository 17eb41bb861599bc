namespace Latticework.Web.E2E.Harness;

/// <summary>
/// A class marked <c>[Collection(SharedServer.Name)]</c> may take the one <see cref="Server"/> and the one <see cref="Browser"/> in its
/// constructor. Such tests run one at a time, and see each other's designs.
/// </summary>
[CollectionDefinition(Name)]
public sealed class SharedServer : ICollectionFixture<Server>, ICollectionFixture<Browser>
{
    public const string Name = "Shared server";
}
