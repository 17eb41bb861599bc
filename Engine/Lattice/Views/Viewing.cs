using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Planning;

namespace Latticework.Engine.Lattice.Views;

/// <summary>What the tabs share: the run on show, how the user is looking at it, and the maps of its phases.</summary>
internal sealed class Viewing(ViewState state, Func<LatticeRun> currentRun)
{
    public const string PhaseControl = "phase";

    private readonly LatticeMap?[] maps = new LatticeMap?[LatticePlan.MostPhases];

    public ViewState State => state;

    public LatticeRun Run => currentRun();

    /// <summary>The phase that is being edited. It is known by the number in its title, so that renaming it does not leave it.</summary>
    public PhasePlan Chosen =>
        Run.Plan.Phases[int.TryParse(state.Text(PhaseControl).Split(' ')[0], out var number) ? Math.Clamp(number, 1, Run.Plan.Phases.Count) - 1 : 0];

    public LatticeMap MapOf(PhasePlan phase) => maps[phase.Number - 1] is { } map && map.Phase == phase ? map : maps[phase.Number - 1] = new LatticeMap(phase);
}
