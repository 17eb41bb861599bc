using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>The sizes past which a design is refused, or left unchecked.</summary>
internal static class GeneratorLimits
{
    public const int Nesting = 1000;
    public const int Objects = 5_000_000;
    public const int IntegerBits = 65_536;
    public const int Vectors = 1 << 20;
    public const int TruthRows = 65_536;
    public const int ListedPlacements = 10_000;
    public const int CheckedLeaves = 200_000;

    /// <summary>Values that ranges may run through in building the drawn views, or for one vector.</summary>
    public const int RangeSteps = 20_000_000;

    /// <summary>Nets, pins and devices of one wired view.</summary>
    public const int CircuitElements = 20_000_000;

    public static DesignException Exceeded(long limit, string what, SourceSpan? span) => new(LayoutLimits.Exceeded(limit, what).Message, span);

    /// <summary>Nested objects that each nest expressions can fill the stack before either reaches its own limit.</summary>
    public static void CheckStack(in SourceSpan span)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new DesignException("Rules and their expressions are nested past the limit.", span);
        }
    }

    /// <summary>Gives a place to the errors of code that knows none.</summary>
    public static T At<T>(SourceSpan span, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DesignException problem) when (problem.Diagnostics[0].Span is null)
        {
            throw new DesignException(problem.Message, span);
        }
    }
}
