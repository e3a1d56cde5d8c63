using Dcbpv.Generator.Core;
using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Oracle;

namespace Dcbpv.Tests.BackEnd;

public class HandlerProgramTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void CompiledCodeAgreesWithTheMachine(int seed)
    {
        ProjectFile[] files = [new("Test.cbpv", new HandlerPrograms(seed).Write("Test", 5))];
        var optimised = Cbpv.Project(files).Build();
        var run = optimised.Modules.Single().Declarations.OfType<Definition>().Single(definition => definition.Name == "run");
        var expected = CkMachine.Run(run, 1_000_000).ToString();

        Assert.Equal(expected, Cbpv.Run(optimised, "Test"));
        Assert.Equal(expected, Cbpv.Run(Cbpv.Project(files, optimise: false).Build(), "Test"));
    }
}
