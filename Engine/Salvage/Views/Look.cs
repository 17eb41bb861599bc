using Latticework.Engine.Scenes;

namespace Latticework.Engine.Salvage.Views;

/// <summary>The colours of the lab, from Okabe and Ito's set, and its kinds of element.</summary>
internal static class Look
{
    public const int DieKind = 1;
    public const int WaferKind = 2;
    public const int GeneratorKind = 3;
    public const int ReceptorKind = 4;

    public const Role Grouped = Role.Series0;
    public const Role Spare = Role.Series4;
    public const Role Bad = Role.Outline;
    public const Role Taken = Role.Series2;
    public const Role RuledOut = Role.Text;
    public const Role HallSet = Role.Series1;
    public const Role Neighbours = Role.Series2;

    public static TextStyle Label { get; } = new(Role.Muted);

    public static TextStyle Heading { get; } = new(Role.Text, 14) { Bold = true };
}
