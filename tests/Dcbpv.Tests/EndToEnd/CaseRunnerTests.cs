using Dcbpv.Tests.Harness;
using Xunit.Sdk;

namespace Dcbpv.Tests.EndToEnd;

/// <summary>The runner fails when it should, or every case would prove nothing.</summary>
public class CaseRunnerTests
{
    [Theory]
    [InlineData("// expect: 2\nexport def run(): Int = 1;", null, "CK machine: 1")]
    [InlineData("// expect: 1\ndef run(): Int = 1;", null, "no Test.Run()")]
    [InlineData("def f(): Int = ;", null, "unexpected Test.cbpv(1,16): CBPV1001")]
    [InlineData("def f(): Int = ; // error CBPV2|CBPV3", null, "unexpected")]
    [InlineData("def f(): Int = 1; // error CBPV3", null, "no error at Test.cbpv(1)")]
    [InlineData("def f(): Int = ; // error CBPV1", "class C { Absent? field; }", "CS0246")]
    [InlineData("// expect: 1", "public class TestCheck { public static int Run() { var unused = 0; return 1; } }", "CS0219")]
    public void ACaseThatLiesFails(string text, string? sidecar, string complaint) =>
        Assert.Contains(complaint, Assert.ThrowsAny<XunitException>(() => CaseRunner.Check(new("Test.cbpv", text, sidecar), [])).Message);
}
