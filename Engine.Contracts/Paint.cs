namespace Latticework.Contracts;

/// <summary>What a colour means. The theme says which colour that is.</summary>
public enum Role : byte
{
    None,
    Page,
    Panel,
    Canvas,
    Rule,
    Text,
    Muted,
    Outline,
    Accent,
    Hot,
    Ordinary,
    Good,
    Merged,
    Wire,
    Empty,
    Warning,

    /// <summary>The first of the Okabe-Ito colours, for series.</summary>
    Series0,
    Series1,
    Series2,
    Series3,
    Series4,
    Series5,
    Series6,
    Series7,
}

/// <summary>A role, or a fixed colour for things that are known by theirs, such as mask layers.</summary>
/// <param name="Code">A <see cref="Role"/>, or 0xRRGGBB with bit 24 set.</param>
public readonly record struct Paint(int Code)
{
    private const int Fixed = 1 << 24;

    public static implicit operator Paint(Role role) => new((int)role);

    public static Paint Rgb(int rgb) => new(Fixed | (rgb & 0xFFFFFF));

    public static Paint Series(int index) => Role.Series0 + (byte)(index & 7);

    public bool IsNone() => Code == 0;

    /// <summary>The role, or null for a fixed colour.</summary>
    public Role? AsRole() => Code < Fixed ? (Role)Code : null;

    /// <summary>The CSS colour, which in a page follows the theme.</summary>
    public string Css() => AsRole() is { } role ? $"var({Palette.Variable(role)})" : Hex(dark: false);

    public string Hex(bool dark) => AsRole() is { } role ? Palette.Hex(role, dark) : $"#{Code & 0xFFFFFF:x6}";
}

/// <summary>The one table of the two themes' colours. Pages, the canvas and exported pictures all take theirs from it.</summary>
public static class Palette
{
    private static readonly (string Light, string Dark)[] Colours =
    [
        ("transparent", "transparent"),
        ("#f6f7f9", "#0e1117"),
        ("#ffffff", "#161b24"),
        ("#fbfbfd", "#11151d"),
        ("#e2e5ea", "#272e3b"),
        ("#1b2230", "#e7ebf2"),
        ("#5d6779", "#98a3b6"),
        ("#9aa4b5", "#56627a"),
        ("#0b63ce", "#5aa9ff"),
        ("#d55e00", "#ff8a3d"),
        ("#56708f", "#8fa9c9"),
        ("#007a5a", "#3ecf9b"),
        ("#a8437f", "#e88ac0"),
        ("#c3c9d4", "#3a4456"),
        ("#e9ecf1", "#2a3242"),
        ("#8a6100", "#e6b84a"),
        ("#0072b2", "#56b4e9"),
        ("#d55e00", "#ff8a3d"),
        ("#009e73", "#3ecf9b"),
        ("#cc79a7", "#e88ac0"),
        ("#e69f00", "#e6b84a"),
        ("#56b4e9", "#3d86d6"),
        ("#a89c00", "#f0e442"),
        ("#1b2230", "#e7ebf2"),
    ];

    public static string Hex(Role role, bool dark) => dark ? Colours[(int)role].Dark : Colours[(int)role].Light;

    public static string Variable(Role role) => "--" + role.ToString().ToLowerInvariant();

    /// <summary>One theme as CSS declarations.</summary>
    public static string Declarations(bool dark) => string.Concat(Enum.GetValues<Role>().Select(role => $"{Variable(role)}:{Hex(role, dark)};"));
}
