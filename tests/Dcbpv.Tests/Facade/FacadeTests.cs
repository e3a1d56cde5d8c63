using Dcbpv.Tests.EndToEnd;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Facade;

/// <summary>What the cases in <c>Cases/Facade</c> cannot say of the facade.</summary>
public class FacadeTests
{
    [Fact]
    public void EveryCaseIsValidCSharp9()
    {
        var files = CaseTests.Load("Facade/values.cbpv").Neighbours.Select(file => new ProjectFile(file.Name, file.Text));
        (Cbpv.Project(files) with { Language = LanguageVersion.CSharp9 }).Build().AssertCleanCSharp();
    }

    [Fact]
    public void ATargetWithoutValueTaskHasNoAsyncTwins()
    {
        var type = (Cbpv.Project("export effect Clock { now(): Int; } export def time(): Int uses Clock = now();") with { Symbols = [] }).Build().Load().GetType("Test");
        Assert.Equal(["ClockOperation", "IClock", "StartTime", "Time"], type?.GetMembers().Where(member => member.DeclaringType == type).Select(member => member.Name).Order());
    }

    [Fact]
    public void AModuleWhoseExportsTakeNoHandlersNeverPolls() => Assert.DoesNotContain(
        "Poll", Cbpv.Project("export def spin(n: Int): Int uses Div = spin(1 - n);").Build().Generated.Single().SourceText.ToString(), StringComparison.Ordinal);

    [Fact]
    public void ASmallTotalExportAllocatesNothing() => Assert.Equal("0", RunCheck(
        """
        export data Shape { Square(side: Int); Rect(width: Int, height: Int); }
        export def area(shape: Shape, scale: Nat): Int requires scale < 10 = match shape { Square(s) => s * s * scale; Rect(w, h) => w * h * scale; };
        export def sum(xs: List(Int)): Int = match xs { Nil => 0; Cons(x, rest) => x + sum(rest); };
        """,
        """
        var (shape, list) = (new Test.Shape.Rect(2, 3), (Dcbpv.Runtime.ConsList<long>)[1, 2]);
        _ = Test.Area(shape, 1) + Test.Sum(list);
        var before = System.GC.GetAllocatedBytesForCurrentThread();
        _ = Test.Area(shape, 2) + Test.Sum(list);
        var after = System.GC.GetAllocatedBytesForCurrentThread();
        return (after - before).ToString();
        """));

    [Theory]
    [InlineData("Test.Share(0, [])", "The argument breaks the promise 'heads > 0'. (Parameter 'heads')")]
    [InlineData("Test.Share(1, [new(3)])", "The argument breaks the promise 'seats: List(Fin(heads))', since 'value < n' fails for a part of it. (Parameter 'seats')")]
    [InlineData("Test.Call(() => -1)", "The result of the delegate breaks the promise 'Nat', since -1 is negative. (Parameter 'f')")]
    public void ABrokenPromiseIsNamed(string call, string message) => Assert.Equal(message, Assert.ThrowsAny<ArgumentException>(() => RunCheck(
        "export def share(heads: Nat, seats: List(Fin(heads))): Int requires heads > 0 = 0; export def call(f: U(F(Nat))): Int = f();",
        $"return {call};")).Message);

    [Fact]
    public void CommentsCarryOverAsText()
    {
        var build = Cbpv.Project("/// Gives `a < b` & </summary>.\nexport def less(a: Int, b: Int): Bool = a < b;").Build();
        Assert.Contains("/// <summary>Gives <c>a &lt; b</c> &amp; &lt;/summary&gt;.</summary>", build.Generated.Single().SourceText.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void AModulesFileDoesNotDependOnWhoExportsItsTypes()
    {
        const string Library = "module Library; data Money { Money(cents: Nat); } export def one(): Int = 1;";
        var alone = Cbpv.Project(Library).Build().Generated.Single();
        var imported = Cbpv.Project(Library, "import Library; export def price(): Money = Money(1);").Build().Generated.Single(file => file.HintName == alone.HintName);
        Assert.Equal(alone.SourceText.ToString(), imported.SourceText.ToString());
    }

    [Fact]
    public void AClassCannotHaveTheNameOfANamespace() => Assert.StartsWith(
        "Test.cbpv(1,25): CBPV7003 The exports of module 'Shop' need the C# class 'Shop', but module 'Shop.Cart'",
        TestBuild.Describe(Assert.Single(Cbpv.Project("module Shop; export val a: Int = 1;", "module Shop.Cart; export val b: Int = 2;").Build().Errors)),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("System")]
    [InlineData("Dcbpv.Runtime")]
    [InlineData("namespace.class")]
    public void AModuleMayHaveANameThatCSharpUses(string module) =>
        Assert.Empty(Cbpv.Errors($"module {module}; export data D {{ D(f: U(Int -> List(Nat))); }}"));

    [Fact]
    public void MalformedExportsHaveNoErrorsOfTheFacadeBehindThem()
    {
        var errors = Cbpv.Errors(
            """
            export def a(x: Int, ): Int = ;
            export def b(x Int): Int = 1;
            export data D(A: Type { X(a: A); }
            export data E(A: Type, n: Nat) { X(a: A): E(A); Y: Int; Y; }
            export effect G { op(: Int; op2(a: Int, a: Int): Int; op2(): Int; }
            export def c(e: E(Int)): E = 1;
            export def d(e: E(Int, 1)): Int uses G + State = 1;
            export def d(e: Int): Int = 1;
            export val v = 3;
            export val w: Loop = 3;
            val Loop: Type = List(Loop);
            def Spin(n: Int): Type = Spin(n);
            export def s(x: Spin(1)): Int = 0;
            export def t[A](x: List(Nope(A))): A = 0;
            export def u(x: Int): Int requires x + 1 = 0;
            export data Neg { Neg(f: U(Neg -> Int)) requires zz; }
            export def k(x: Int) = x;
            export def
            """);
        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.DoesNotMatch("CBPV[789]", error));
    }

    private static string RunCheck(string source, string body) => Cbpv.Run(source, "Check", $"public static class Check {{ public static object Run() {{ {body} }} }}");
}
