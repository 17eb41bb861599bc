using Latticework.Engine.Labs;
using Latticework.Web.Classroom;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>What a session takes from the server round it.</summary>
/// <param name="Unattended">How long a run may play with nobody touching or following it; null for ever.</param>
internal sealed record SessionServices(Catalog Catalog, Turns Turns, Owner Owner, TimeProvider Clock, ILogger Log, TimeSpan? Unattended);
