using Dcbpv.Generator.Core;
using static Dcbpv.Tests.Theorems.KernelRules.Vocabulary;

namespace Dcbpv.Tests.Theorems.KernelRules;

/// <summary>The kernel on terms built by hand. Each ill-typed one has a well-typed twin, so that it is refused for its one fault.</summary>
public class KernelTests
{
    public static TheoryData<string> Premises => [.. Rules.All.Select(premise => premise.Name)];

    [Theory]
    [MemberData(nameof(Premises))]
    public void Demands(string name)
    {
        var premise = Rules.All.Single(candidate => candidate.Name == name);

        Assert.Null(Refusal(premise.Build(true)));
        Assert.Contains(premise.Refusal, Refusal(premise.Build(false)), StringComparison.Ordinal);
    }

    [Fact]
    public void AFieldFitsTheUniverseOfItsFamily() =>
        Breaks<DataDeclaration>("data Large: Type1 { Large(A: Type); }", data => data.Level = 0, "a field is too large for its family");

    [Fact]
    public void AParameterIsReturnedUnchanged() =>
        Breaks<DataDeclaration>("data Tag(n: Int) { Tag; }", data => data.Constructors[0].ResultArguments = [One], "a parameter varies");

    [Fact]
    public void AnIndexIsNoType() => Breaks<DataDeclaration>("data Tag(A: Type) { Tag; }", data => data.Parameters = [], "an index is a type");

    [Fact]
    public void AnOperationIsSmall() =>
        Breaks<EffectDeclaration>("effect Ask { ask(): Int; }", effect => effect.Operations[0].Result = Builtins.Type, "an operation is large");

    [Fact]
    public void ADefinitionWithAResultIsNotErased() =>
        Breaks<Definition>("def one(): Int = 1;", definition => definition.IsErased = true, "a definition with a result is erased");

    [Fact]
    public void AValHasItsType() => Breaks<Constant>("val one: Int = 1;", constant => constant.Body = Word, "expected Int, found String");

    private static string? Refusal(Judgement judgement) => Checking.Refusal(judgement.Computation, judgement.Type, judgement.Row, judgement.IsPlus);

    private static void Breaks<T>(string source, Action<T> damage, string expected)
        where T : Declaration
    {
        var declaration = Checking.Accept(source).Declarations.OfType<T>().Single();
        damage(declaration);
        Assert.Equal(expected, Checking.Refusal(declaration));
    }
}
