using MudBlazor;
using Colours = Latticework.Contracts.Palette;

namespace Latticework.Client.Shell;

/// <summary>MudBlazor in the workbench's colours: dense and flat.</summary>
internal static class Theme
{
    public static MudTheme Mud { get; } = new()
    {
        PaletteLight = Fill(new PaletteLight(), dark: false),
        PaletteDark = Fill(new PaletteDark(), dark: true),
        LayoutProperties = new LayoutProperties { DefaultBorderRadius = "6px" },
    };

    private static T Fill<T>(T palette, bool dark)
        where T : MudBlazor.Palette
    {
        string Of(Role role) => Colours.Hex(role, dark);

        (palette.Primary, palette.Info, palette.Error, palette.Success, palette.Warning) =
            (Of(Role.Accent), Of(Role.Accent), Of(Role.Hot), Of(Role.Good), Of(Role.Warning));
        palette.PrimaryContrastText = palette.InfoContrastText = palette.ErrorContrastText = palette.WarningContrastText = Of(Role.Panel);
        (palette.Background, palette.Surface, palette.TextPrimary, palette.TextSecondary) = (Of(Role.Page), Of(Role.Panel), Of(Role.Text), Of(Role.Muted));
        (palette.ActionDefault, palette.ActionDisabled) = (Of(Role.Text), Of(Role.Wire));
        palette.LinesDefault = palette.LinesInputs = palette.Divider = palette.TableLines = Of(Role.Rule);
        return palette;
    }
}
