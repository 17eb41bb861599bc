namespace Latticework.Engine.Tests.MetaState;

/// <summary>By itself, since every collection that another test causes would have to scan the deep stack.</summary>
[Collection(nameof(DeepRecursionTests))]
[CollectionDefinition(nameof(DeepRecursionTests), DisableParallelization = true)]
public class DeepRecursionTests
{
    [Fact]
    public void RecursionGoesToItsLimitAndNoFurther()
    {
        static Design Down(int depth) => Compiled.Program($"int down(int n) {{ return n ? 1 + down(n - 1) : 0; }} int main() {{ return down({depth}); }}");

        Assert.Equal(99_999, Down(99_999).Result().Count("result"));
        Assert.Contains("100,000", Down(100_000).Error().Message, StringComparison.Ordinal);
    }
}
