using System.Globalization;
using System.Text;

namespace Latticework.Engine.MetaState;

/// <summary>Lines of an export, with line feeds and numbers that are the same in every culture.</summary>
internal sealed class CodeText
{
    private readonly StringBuilder text = new();

    public CodeText Line(FormattableString line) => Raw(line.ToString(CultureInfo.InvariantCulture));

    public CodeText Raw(string lines)
    {
        text.Append(lines).Append('\n');
        return this;
    }

    public override string ToString() => text.ToString();
}
