using Dcbpv.Generator.Lowering;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

public class FormPrinterTests
{
    private const string Source = """
        def countdown(): Int uses State(Int) + Div { let i = do read(); if i == 0 { i } else { write(i - 1); countdown() } }
        export def run(n: Int): Int uses Div = handle countdown() with s = n { read() => resume(s, s); write(v) => resume((), v); };
        """;

    [Fact]
    public void AHandlerStaysWithoutTheOptimiser() => Assert.Contains("Handle", Lowered(optimise: false));

    [Fact]
    public void HandlerStateBecomesTheParameterOfALoop() => Assert.Equal(
        """
        countdown#0(s%0: Number): Number
          %1: Bool = Equal(s%0, 0)
          Branch(%1)
            true:
              Copy(s%0)
            else:
              %2: Number = Subtract(s%0, 1)
              Call countdown#0(%2)
        run(n%0: Number): Number
          Call countdown#0(n%0)

        """.ReplaceLineEndings("\n"),
        Lowered(optimise: true));

    private static string Lowered(bool optimise)
    {
        var module = Cbpv.Project(Source).Build().Modules.Single();
        return FormPrinter.Print(Pipeline.Lower(module, Demand.OfFacade(module), new Layouts(default), optimise, default));
    }
}
